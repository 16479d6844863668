"""The compiled examples, built in each way that a user might."""

import shlex

import pytest

import springbed as sb
from dowel import thesis
from embedding.tools import CC, EXAMPLES, HERE, LIBRARY_DIR, WARNINGS, build, needs, run, table

SOURCES = EXAMPLES / "embedding"


@pytest.fixture(scope="module")
def examples(tmp_path_factory):
    return build(SOURCES, tmp_path_factory.mktemp("examples"))


def check_dowels(output):
    *_, deflections, stresses, verdicts = zip(*table(output), strict=True)
    assert deflections[4] == "0.000668"
    assert list(map(float, stresses)) == pytest.approx(thesis.TABLE_3_1["bearing_psi"], abs=1)
    assert verdicts == ("FAILS",) * 3 + ("passes",) * 3


def check_footing(output):
    assert [" ".join(row) for row in table(output)] == [
        "0.0 0.0000 24.000 24.000 in contact",
        "24.0 0.4444 31.556 7.556 in contact",
        "35.0 0.6481 35.019 0.019 in contact",
        "50.0 1.5294 50.000 0.000 lifted off",
        "60.0 anchor failure",
    ]


def build_alone(folder, language, sources):
    """A project that enables one language only."""
    (folder / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.21)
        project(alone LANGUAGES {language})
        find_package(springbed {sb.__version__} REQUIRED)
        add_executable(alone {sources})
        target_link_libraries(alone PRIVATE springbed::springbed)
    """)
    return build(folder, folder / "build") / "alone"


def pkg_config(*options):
    path = str(LIBRARY_DIR / "pkgconfig")
    return shlex.split(run("pkg-config", *options, "springbed", PKG_CONFIG_PATH=path))


def link_flags():
    return [*pkg_config("--cflags", "--libs"), f"-Wl,-rpath,{LIBRARY_DIR}"]


def test_beam_gives_timoshenkos_values_on_any_mesh(examples):
    assert table(run(examples / "beam")) == [[n, "0.08933", "17698"] for n in ("2", "16")]


def test_dowels_give_lorenzs_table_3_1(examples):
    check_dowels(run(examples / "dowels"))


@needs("gfortran")
def test_footing_gives_horvaths_example(examples):
    check_footing(run(examples / "footing"))


@pytest.mark.parametrize(
    "name", ["lift_off", pytest.param("lift_off_fortran", marks=needs("gfortran"))]
)
def test_a_stiff_footing_lifts_off_as_a_rigid_one_does(examples, name):
    # Its reaction is a triangle of length 3x, whose peak is twice the force over that.
    assert table(run(examples / name)) == [["1.0", "3.00", "600"], ["1.5", "4.50", "400"]]


def test_the_examples_build_without_fortran(tmp_path):
    build(SOURCES, tmp_path, "-DCMAKE_Fortran_COMPILER=NOTFOUND")
    check_dowels(run(tmp_path / "dowels"))
    assert not (tmp_path / "footing").exists()


def test_a_project_in_c_only(tmp_path):
    check_dowels(run(build_alone(tmp_path, "C", f'"{SOURCES}/dowels.c"')))


@needs("gfortran")
def test_a_project_in_fortran_only(tmp_path):
    sources = f'"{SOURCES}/footing.f90" "${{springbed_FORTRAN_SOURCE}}"'
    check_footing(run(build_alone(tmp_path, "Fortran", sources)))


@needs("pkg-config")
def test_c_with_pkg_config(tmp_path):
    assert pkg_config("--modversion") == [sb.__version__]
    run(CC, "-std=c99", *WARNINGS, SOURCES / "dowels.c", *link_flags(), cwd=tmp_path)
    check_dowels(run(tmp_path / "a.out"))


def run_fortran(folder, program, options):
    sources = [*pkg_config("--variable=fortran_source"), program]
    run("gfortran", "-std=f2008", *options.split(), *WARNINGS, *sources, *link_flags(), cwd=folder)
    return run(folder / "a.out")


@needs("gfortran")
@needs("pkg-config")
def test_a_program_that_traps_floating_point_exceptions(tmp_path):
    check_footing(
        run_fortran(tmp_path, SOURCES / "footing.f90", "-ffpe-trap=invalid,zero,overflow")
    )


@needs("gfortran")
@needs("pkg-config")
@pytest.mark.parametrize("options", ["-O2", "-O0 -fcheck=all,no-array-temps"])
def test_every_fortran_routine(tmp_path, options):
    assert run_fortran(tmp_path, HERE / "every_routine.f90", options).strip() == "all passed"
