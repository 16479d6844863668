! Calls every routine of the Fortran module: with known values, array sections and wrong shapes.
program every_routine
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use springbed
  implicit none

  real(dp), parameter :: one(1) = 1, zero(1) = 0, three(3) = 1
  integer :: status, failures = 0
  character(200) :: message

  call elements()
  call half_space()
  call dowels()
  call end_anchors()
  call footings()
  call plates()
  call by_name()
  if (failures > 0) error stop 1
  print "(a)", "all passed"

contains

  subroutine check(name, passed)
    character(*), intent(in) :: name
    logical, intent(in) :: passed
    if (passed) return
    failures = failures + 1
    print "(a, ': status ', i0, 1x, a)", name, status, trim(message)
  end subroutine

  subroutine near(name, found, expected)
    character(*), intent(in) :: name
    real(dp), intent(in) :: found(:)
    real, intent(in) :: expected(:)
    logical :: agrees
    agrees = all(abs(found - expected) <= 2e-5 * abs(expected) + 1e-12)
    call check(name, status == springbed_ok .and. agrees)
    if (.not. agrees) print *, found
  end subroutine

  subroutine refused(text)
    character(*), intent(in) :: text
    call check(text, status == springbed_input_error .and. index(message, text) > 0)
  end subroutine

  subroutine misfit(name)
    character(*), intent(in) :: name
    call refused(name//" has the wrong shape")
  end subroutine

  subroutine by_name()
    type(springbed_call) :: stress
    call stress%open("halfspace.vertical_stress")
    call stress%add("polygon.vertices", [0d0, 0d0, 1d0, 0d0, 1d0, 1d0, 0d0, 1d0], [2, 4])
    call stress%add("polygon.vertices", [0d0, 0d0, -1d0, 0d0, -1d0, -1d0], [2, 3])
    call stress%set("polygon.pressure", [1d0, 4d0])
    call stress%set("x", 9d0)
    call stress%set("x", [0d0, 0d0, 0d0])
    call stress%set("y", 0d0)
    call stress%set("z", [1d0, 0d0], [1, 2])
    call stress%run(status, message, workers=2)
    call near("by name", stress%get("zz"), [spread(3 * 0.175221, 1, 3), spread(0.75, 1, 3)])
    call check("shape", all(stress%shape("zz") == [3, 2]))
    call check("no such result", size(stress%get("xx")) == 0)
    call stress%set("z", one, [2])
    call stress%run(status, message)
    call misfit("z")
    call stress%open("halfspace.stress")
    call stress%set("poison", 0.3d0)
    call stress%set("poisson", 0.3d0)
    call stress%run(status, message)
    call refused("poison is no input")
    call stress%open("half space")
    call stress%run(status, message)
    call refused("no method")
    call stress%close()
  end subroutine

  subroutine elements()
    real, parameter :: razaqpur(4) = [498.05, 626.62, -341.54, 514.45]
    real(dp) :: K(4, 4), f(4), Ks(4, 4, 5), fs(4, 2), ends(2, 2, 2), layers(8, 8, 2), table(2, 5)
    character(6) :: short
    call springbed_stiffness(5d0, 2d3, 64d0, K, status, k_shear=8d2, message=message)
    call near("stiffness", K(:, 1), razaqpur)
    call check("no message", message == "")
    call springbed_stiffness(1d0, 1d0, 0d0, K, status, GA=12d0)
    call near("GA", K(:, 1), [6., 3., -6., 3.])
    call springbed_stiffness(-1d0, 1d0, 1d0, K, status, message=short)
    call check("short message", status == springbed_input_error .and. short == "length")
    call springbed_stiffness(1d0, 1d0, 1d0, K, status, k_shear=-2d0, GA=1d0)
    call check("buckling", status == springbed_solve_error)
    call springbed_load_vector(1d0, 1d0, 0d0, 0d0, 60d0, f, status)
    call near("load vector", f, [9., 2., 21., -3.])

    ! Sections that are not contiguous, as inputs, optional inputs and results.
    table(1, :) = [1, 2, 3, 4, 5]
    table(2, :) = [0, 0, 0, 0, 800]
    call springbed_stiffness_batch(table(1, :), [2d3], [64d0], Ks(:, :, 5:1:-1), status, &
        k_shear=table(2, :))
    call near("sections", Ks(:, 1, 1), razaqpur)
    call springbed_stiffness_batch(one, one, zero, Ks, status, GA=[12d0])
    call near("batch GA", Ks(:, 1, 5), [6., 3., -6., 3.])
    call springbed_stiffness_batch(table(1, 1:0), one, one, Ks(:, :, 1:0), status)
    call check("empty", status == springbed_ok)
    call springbed_stiffness_batch([1d0, -1d0], one, one, Ks(:, :, :2), status, message=message)
    call refused("length[1]")
    call springbed_stiffness_batch(one, three, one, Ks, status, message=message)
    call misfit("EI")
    call springbed_stiffness_batch(one, one, one, Ks, status, GA=f(1:0), message=message)
    call misfit("GA")
    call springbed_stiffness_batch(one, one, one, ends, status, message=message)
    call misfit("matrices")

    call springbed_load_vector_batch(one, one, zero, [60d0, 0d0], [60d0], fs, status)
    call near("load vectors", [fs], [30., 5., 30., -5., 9., 2., 21., -3.])
    call springbed_load_vector_batch(one, one, one, one, one, table, status, message=message)
    call misfit("loads")
    call springbed_semi_infinite_stiffness_batch(one, [4d0, 64d0], ends, status)
    call near("semi-infinite", [ends], [4., 2., 2., 2., 32., 8., 8., 4.])
    call springbed_semi_infinite_stiffness_batch(one, one, Ks, status, message=message)
    call misfit("matrices")
    call springbed_cubic_stiffness_batch(one, one, [420d0], Ks, status, k_shear=[30d0])
    call near("cubic", Ks(:, 1, 5), [204., 31., 6., -4.])
    call springbed_cubic_stiffness_batch(one, one, one, layers, status, message=message)
    call misfit("matrices")
    call springbed_layered_stiffness_batch(one, one, [2d0, 3d0], zero, layers, status, k_below=zero)
    call near("layered", [layers(1, 1, :), layers(5, 5, :)], [12., 12., 24., 36.])
    call springbed_layered_stiffness_batch(one, one, one, one, Ks, status, message=message)
    call misfit("matrices")
  end subroutine

  subroutine half_space()
    real(dp), parameter :: corners(2, 4) = reshape([0, 0, 1, 0, 1, 1, 0, 1], [2, 4])
    real, parameter :: pi = acos(-1.)
    type(springbed_loads) :: square, point, all_kinds
    real(dp) :: zz(2), s(6)
    square%rectangles = [springbed_rectangle(0, 0, 1, 1, 1)]
    call springbed_vertical_stress(square, zero, zero, [1d0, 0d0], zz, status)
    call near("Boussinesq", zz, [0.175221, 0.25])
    call springbed_vertical_stress(square, zero, zero, one, zz, status, "westergaard  ", zero)
    call near("Westergaard", zz, [0.116140, 0.116140])
    call springbed_vertical_stress(square, zero, zero, one, zz, status, "x", message=message)
    call refused("model")
    call springbed_vertical_stress(square, three, zero, one, zz, status, message=message)
    call misfit("x")
    call springbed_deflection(square, zero, zero, zero, [2d0], [0.5d0], zz(:1), status)
    call near("deflection", zz(:1), [0.561100 * 0.75 / 2])
    call springbed_deflection(square, zero, zero, zero, three, zero, zz, status, message)
    call misfit("E")

    ! With Poisson's ratio 1/2 the stress is radial: 3 z x_i x_j / (2 pi R^5).
    point%points = [springbed_point(0, 0, 2 * pi * 7**5 / 18)]
    call springbed_stress(point, [2d0], [3d0], [6d0], [0.5d0], s(3:3), status, s(1:1), s(2:2), &
        s(4:4), s(5:5), s(6:6))
    call near("stress", s, [4., 9., 36., 6., 12., 18.])
    call springbed_stress(point, one, one, one, zero, zz, status, xy=s, message=message)
    call misfit("xy")

    call springbed_vertical_stress(all_kinds, zero, zero, one, zz, status)
    call near("no loads", zz, [0., 0.])
    all_kinds%points = [springbed_point(0, 0, 1)]
    all_kinds%rectangles = square%rectangles
    all_kinds%circles = [springbed_circle(0, 0, 1, 1)]
    allocate (all_kinds%polygons(0:1), all_kinds%strips(1))
    all_kinds%polygons(0) = springbed_polygon(corners, 1)
    all_kinds%polygons(1) = springbed_polygon(-corners, 2)
    all_kinds%strips(1) = springbed_strip([0d0, 1d0], [1d0, 1d0], 2)
    call springbed_vertical_stress(all_kinds, zero, zero, one, zz(:1), status)
    call near("all kinds", zz(:1), [1.5 / pi + 0.646447 + 6 * 0.175221])
    all_kinds%strips(1)%pressure = three
    call springbed_vertical_stress(all_kinds, zero, zero, one, zz, status, message=message)
    call misfit("pressure")
    deallocate (all_kinds%strips)
    all_kinds%polygons(1)%vertices = transpose(corners)
    call springbed_vertical_stress(all_kinds, zero, zero, one, zz, status, message=message)
    call misfit("vertices")
    deallocate (all_kinds%polygons(1)%vertices)
    call springbed_vertical_stress(all_kinds, zero, zero, one, zz, status, message=message)
    call refused("polygon")
  end subroutine

  subroutine dowels()
    real(dp), parameter :: Ec(1) = 57000 * sqrt(6d3)
    real(dp) :: r(1, 12), stress(2)
    call springbed_dowel_analyze("in-lb", [1.5d0], [8.9375d0], [29d6], [0.29d0], [12d0], Ec, &
        [0.18d0], [2127d0], [0.125d0], r(:, 10), status, model="vlasov", strength=[6d3], &
        safety_factor=[2d0], found_k=r(:, 1), found_k_shear=r(:, 2), gamma=r(:, 3), &
        deflection=r(:, 4), rotation=r(:, 5), relative_deflection=r(:, 6), reaction=r(:, 7), &
        uniform_bearing_stress=r(:, 8), radial_bearing_stress=r(:, 9), utilisation=r(:, 11), &
        aci_utilisation=r(:, 12))
    call near("Vlasov dowel", r(1, :), [1.64703e6, 3.21352e6, 2.04612, 8.11174e-4, -3.4307e-4, &
        1.68039e-3, 2672.06, 1781.38, 2268.12, 2299.75, 2299.75 / 1350, 1781.38 / 5000])
    call springbed_dowel_analyze("in-lb", [1.5d0], [8.9375d0], [6d6], [0.29d0], [12d0], Ec, &
        [0.18d0], [2127d0], [0.125d0], r(:, 1), status, model="winkler-shear", bar_G=[5d5], &
        height=[1.5d0], deflection=r(:, 2))
    call near("FRP dowel", r(:, 2), [1.465647e-3])
    call springbed_dowel_analyze("in-lb", [1d0, 2d0], [9d0], [29d6], zero, [12d0], Ec, zero, one, &
        zero, stress, status, support_modulus=[1d6], found_k=r(1, :2))
    call near("support modulus", r(1, :2), [1e6, 2e6])
    call springbed_dowel_analyze("in-lb", one, [9d0], [29d6], zero, [4d0], Ec, zero, one, zero, &
        stress, status, message=message)
    call check("thin slab", status == springbed_range_warning .and. index(message, "5 in") > 0)
    call springbed_dowel_analyze(repeat("in-lb", 30), one, one, one, zero, [12d0], Ec, zero, one, &
        zero, stress, status, message=message)
    call refused("units")
    call springbed_dowel_analyze("in-lb", one, one, one, zero, [12d0], Ec, zero, one, zero, &
        stress, status, gamma=r(:, 1), message=message)
    call misfit("gamma")
  end subroutine

  subroutine end_anchors()
    real(dp) :: x(5, 1), k(5, 1), capacity(5, 2), movement(5, 2), force(5, 2), u(2), fixity(2)
    x(:, 1) = 60 + 220 * [0, 1, 2, 3, 4]
    k = 8200
    capacity = 2570
    call springbed_end_anchors_march([0.4d0], [3.5d-4], [4d7], x, k, capacity, movement, force, &
        status)
    call near("march", [movement(1, 2), sum(force(:, 2))], [0.379, 10901.4])
    call springbed_end_anchors_march(one, one, one, x, k(:4, :), capacity, movement, force, &
        status, message)
    call misfit("stiffness")
    call springbed_end_anchors_march(one, one, one, x, k, k, movement(:, :1), force, status, message)
    call misfit("movement")

    x(:, 1) = 60 + 220.0351d0 * [0, 1, 2, 3, 4]
    k = 8142.43d0
    capacity = spread([1286.003d0, 2572.006d0], 1, 5)
    call springbed_end_anchors_solve([3.5d-4], [4d7], [0.868d0], x, k, capacity, u, status, &
        friction=[1.5d0], fixity=fixity, movement=movement, force=force)
    call near("solve", u, [0.63055, 0.33984])
    call near("equilibrium", sum(force, 1) + 0.868d0 * 1.5d0 * fixity, [14000., 14000.])
    call springbed_end_anchors_solve([3.5d-4], [4d7], [0.868d0], x(:0, :), k(:0, :), k(:0, :), u, &
        status, curve_movement=[0d0, 1d0], curve_friction=[1.5d0, 1.5d0])
    call near("no anchors, on a curve", u, [1.88172, 1.88172])
    call springbed_end_anchors_solve(one, one, one, x, k, k, u, status, curve_movement=one, &
        message=message)
    call misfit("the curve")
    call springbed_end_anchors_solve(one, one, one, x, k, k, u, status, message=message)
    call refused("either friction")
  end subroutine

  subroutine footings()
    real(dp) :: w(5), anchors(5), contact(5)
    integer :: state(5)
    call springbed_footing_respond([24d0, 41d0, -98d0, 60d0, -200d0], [24d0], [17d0], w, state, &
        status, k_subgrade=[37d0], anchor_capacity=[54d0], bearing_capacity=[150d0], &
        anchor_force=anchors, contact_force=contact)
    call near("footing", [w(:3), anchors(1), contact(1)], [24 / 54., 1., -2., 31.5556, 7.55556])
    call check("states", all(state == [springbed_in_contact, springbed_lifted_off, &
        springbed_anchors_slack, springbed_anchor_failure, springbed_bearing_failure]))
    call springbed_footing_respond([24d0, -27d0], [24d0], [17d0], w(:2), state(:2), status, &
        curve_settlement=[1d0, 2d0], curve_force=[37d0, 74d0], k_unloading=[79d0])
    call near("curve", w(:2), [0.25, -0.5])
    call springbed_footing_respond(one, one, one, w, state(:2), status, one, message=message)
    call misfit("state")
    call springbed_footing_respond(one, one, one, w, state, status, curve_settlement=one, &
        curve_force=three, message=message)
    call misfit("the curve")
  end subroutine

  subroutine plates()
    real(dp), parameter :: both(2, 1) = 1, rods(2, 1) = reshape([6, 12], [2, 1])
    real(dp) :: head(1), load(1), secant(1), movement(2, 1), force(2, 1), rotation(2, 1)
    call springbed_plates_respond("m-kN", 1.2d0 * both, 1.2d0 * both, 5 * both, rods, &
        109200 * both, 35.1d0 * both, 19.3d0 * both, "far_movement", [0.02d0], head, load, status, &
        k1=3.0183d0 * both, exponent=-0.4905d0 * both, secant_stiffness=secant, &
        movement=movement, force=force, rotation=rotation)
    call near("plates", [head, load, secant, movement(1, 1), rotation(1, 1)], &
        [0.091635, 534.95, 534.95 / 0.091635, 0.02, 0.02 / 4.4])
    call springbed_plates_respond("m-kN", both, both, 5 * both, rods(:1, :), both, both, both, &
        "head_load", one, head, load, status, message=message)
    call misfit("rod_lengths")
    call springbed_plates_respond("m-kN", both, both, 5 * both, rods, both, both, both, "load", &
        one, head, load, status, message=message)
    call refused("given")
  end subroutine

end program
