! springbed for Fortran 2008: the C interface of springbed.h, with Fortran's arrays and strings.
!
! Compile this file with your program, since compiled modules suit one compiler only.
!
! The type springbed_call reaches every method by name, and the routines are shorter ways to some.
!
! Array order: the case is always the LAST index, as in matrices(4, 4, n) and force(anchors, n).
! The matrices are symmetric. An input has one value for each case, or one for all, as in [2.5d0].
! Every routine sets `status`, which is negative for an error, and `message` if it is present.
! gfortran may pass an empty optional array, such as [real(dp) ::], as if it were left out.
! Indices in a message count from 0, with the case first.
module springbed
  use, intrinsic :: iso_c_binding
  implicit none
  private

  public :: springbed_stiffness, springbed_load_vector
  public :: springbed_stiffness_batch, springbed_load_vector_batch
  public :: springbed_semi_infinite_stiffness_batch, springbed_cubic_stiffness_batch
  public :: springbed_layered_stiffness_batch
  public :: springbed_vertical_stress, springbed_stress, springbed_deflection
  public :: springbed_dowel_analyze, springbed_end_anchors_march, springbed_end_anchors_solve
  public :: springbed_footing_respond, springbed_plates_respond

  integer, parameter, public :: springbed_ok = 0, springbed_range_warning = 1, &
    springbed_input_error = -1, springbed_solve_error = -2, springbed_memory_error = -3, &
    springbed_internal_error = -4
  integer, parameter, public :: springbed_in_contact = 0, springbed_lifted_off = 1, &
    springbed_anchors_slack = 2, springbed_anchor_failure = 3, springbed_bearing_failure = 4
  integer, parameter :: dp = c_double
  real(dp), parameter :: infinity = transfer(ishft(2047_c_int64_t, 52), 1.0_dp)

  type, bind(c), public :: springbed_point
    real(dp) :: x, y, force
  end type
  type, bind(c), public :: springbed_rectangle
    real(dp) :: x0, y0, x1, y1, pressure
  end type
  type, bind(c), public :: springbed_circle
    real(dp) :: x, y, radius, pressure
  end type
  type, public :: springbed_polygon
    real(dp), allocatable :: vertices(:, :)  ! (2, n)
    real(dp) :: pressure
  end type
  type, public :: springbed_strip
    real(dp), allocatable :: x(:), pressure(:)
    real(dp) :: width
  end type
  ! Leave unallocated the kinds that there are none of.
  type, public :: springbed_loads
    type(springbed_point), allocatable :: points(:)
    type(springbed_rectangle), allocatable :: rectangles(:)
    type(springbed_circle), allocatable :: circles(:)
    type(springbed_polygon), allocatable :: polygons(:)
    type(springbed_strip), allocatable :: strips(:)
  end type

  type :: kept_copy
    character(:), allocatable :: input
    real(dp), allocatable :: values(:)
    type(kept_copy), pointer :: next => null()
  end type

  ! It copies what it is given. The first mistake since `open` is the status of every `run`.
  ! Close it when done, and do not assign one to another.
  type, public :: springbed_call
    private
    type(c_ptr), public :: handle = c_null_ptr  ! for the rest of the C interface
    type(kept_copy), pointer :: copies => null()
    integer :: status = springbed_ok
    character(kind=c_char) :: text(512) = c_null_char
  contains
    procedure :: open => call_open, close => call_close, choose => call_choose, use => call_use
    procedure :: add => call_add, run => call_run, get => call_get, shape => call_shape
    procedure, private :: set_one, set_row, set_table, set_shaped
    generic :: set => set_one, set_row, set_table, set_shaped
  end type

  type, bind(c) :: values
    type(c_ptr) :: data = c_null_ptr
    integer(c_intptr_t) :: stride = 0
  end type
  type, bind(c) :: list
    integer(c_size_t) :: count = 0
    type(c_ptr) :: items = c_null_ptr
  end type
  type, bind(c) :: c_polygon
    type(list) :: vertices
    real(dp) :: pressure
  end type
  type, bind(c) :: c_curve
    integer(c_size_t) :: count
    type(c_ptr) :: x, y
  end type
  type, bind(c) :: c_strip
    type(c_curve) :: points
    real(dp) :: width
  end type
  type, bind(c) :: c_dowel
    type(c_ptr) :: units, model
    type(values) :: fields(16)
  end type
  type, bind(c) :: c_anchors
    integer(c_size_t) :: count
    type(values) :: fields(5)
  end type
  type, bind(c) :: c_footing
    type(values) :: springs(3)
    type(c_ptr) :: curve
    type(values) :: options(3)
  end type
  type, bind(c) :: c_plates
    type(c_ptr) :: units
    integer(c_size_t) :: count
    type(values) :: fields(9)
  end type

  ! One call of the C interface. Its arguments' sizes are checked as they are passed.
  type :: call_state
    integer(c_size_t) :: count
    character(32) :: misfit = ""  ! the name of an argument of the wrong size
    character(kind=c_char) :: text(512)
  end type

  abstract interface
    integer(c_int) function c_giver(handle, input, data, rank, shape, text) bind(c)
      import
      type(c_ptr), value :: handle, data
      character(kind=c_char) :: input(*), text(*)
      integer(c_size_t), value :: rank
      integer(c_size_t), intent(in) :: shape(*)
    end function
    type(c_ptr) function c_getter(handle, result, count) bind(c)
      import
      type(c_ptr), value :: handle
      character(kind=c_char), intent(in) :: result(*)
      integer(c_size_t), intent(out) :: count
    end function
  end interface
  procedure(c_giver), bind(c, name="springbed_set") :: c_set
  procedure(c_giver), bind(c, name="springbed_add") :: c_add
  procedure(c_getter), bind(c, name="springbed_get") :: c_get
  procedure(c_getter), bind(c, name="springbed_shape") :: c_shape

  interface
    type(c_ptr) function c_open(method, text) bind(c, name="springbed_open")
      import
      character(kind=c_char) :: method(*), text(*)
    end function
    subroutine c_close(handle) bind(c, name="springbed_close")
      import
      type(c_ptr), value :: handle
    end subroutine
    integer(c_int) function c_choose(handle, input, choice, text) bind(c, name="springbed_choose")
      import
      type(c_ptr), value :: handle
      character(kind=c_char) :: input(*), choice(*), text(*)
    end function
    integer(c_int) function c_use(handle, solved, text) bind(c, name="springbed_use")
      import
      type(c_ptr), value :: handle, solved
      character(kind=c_char) :: text(*)
    end function
    integer(c_int) function c_run(handle, workers, text) bind(c, name="springbed_run")
      import
      type(c_ptr), value :: handle
      integer(c_int), value :: workers
      character(kind=c_char) :: text(*)
    end function
    integer(c_int) function c_stiffness(length, EI, k, k_shear, GA, matrix, text) &
        bind(c, name="springbed_stiffness")
      import
      real(dp), value :: length, EI, k, k_shear, GA
      real(dp), intent(out) :: matrix(*)
      character(kind=c_char), intent(out) :: text(*)
    end function
    integer(c_int) function c_load_vector(length, EI, k, q_start, q_end, k_shear, GA, loads, &
        text) bind(c, name="springbed_load_vector")
      import
      real(dp), value :: length, EI, k, q_start, q_end, k_shear, GA
      real(dp), intent(out) :: loads(*)
      character(kind=c_char), intent(out) :: text(*)
    end function
    integer(c_int) function c_stiffness_batch(count, length, EI, k, k_shear, GA, matrices, text) &
        bind(c, name="springbed_stiffness_batch")
      import
      integer(c_size_t), value :: count
      type(values), value :: length, EI, k, k_shear, GA
      type(c_ptr), value :: matrices
      character(kind=c_char), intent(out) :: text(*)
    end function
    integer(c_int) function c_load_vector_batch(count, length, EI, k, q_start, q_end, k_shear, &
        GA, loads, text) bind(c, name="springbed_load_vector_batch")
      import
      integer(c_size_t), value :: count
      type(values), value :: length, EI, k, q_start, q_end, k_shear, GA
      type(c_ptr), value :: loads
      character(kind=c_char), intent(out) :: text(*)
    end function
    integer(c_int) function c_semi_infinite_stiffness_batch(count, EI, k, k_shear, GA, matrices, &
        text) bind(c, name="springbed_semi_infinite_stiffness_batch")
      import
      integer(c_size_t), value :: count
      type(values), value :: EI, k, k_shear, GA
      type(c_ptr), value :: matrices
      character(kind=c_char), intent(out) :: text(*)
    end function
    integer(c_int) function c_cubic_stiffness_batch(count, length, EI, k, k_shear, matrices, &
        text) bind(c, name="springbed_cubic_stiffness_batch")
      import
      integer(c_size_t), value :: count
      type(values), value :: length, EI, k, k_shear
      type(c_ptr), value :: matrices
      character(kind=c_char), intent(out) :: text(*)
    end function
    integer(c_int) function c_layered_stiffness_batch(count, length, EI_top, EI_bottom, &
        k_between, k_below, matrices, text) bind(c, name="springbed_layered_stiffness_batch")
      import
      integer(c_size_t), value :: count
      type(values), value :: length, EI_top, EI_bottom, k_between, k_below
      type(c_ptr), value :: matrices
      character(kind=c_char), intent(out) :: text(*)
    end function
    integer(c_int) function c_vertical_stress(count, loads, x, y, z, model, parameter, zz, text) &
        bind(c, name="springbed_vertical_stress")
      import
      integer(c_size_t), value :: count
      type(list), intent(in) :: loads(*)
      type(values), value :: x, y, z
      character(kind=c_char), intent(in) :: model(*)
      type(values), value :: parameter
      type(c_ptr), value :: zz
      character(kind=c_char), intent(out) :: text(*)
    end function
    integer(c_int) function c_stress(count, loads, x, y, z, poisson, results, text) &
        bind(c, name="springbed_stress")
      import
      integer(c_size_t), value :: count
      type(list), intent(in) :: loads(*)
      type(values), value :: x, y, z, poisson
      type(c_ptr), intent(in) :: results(*)
      character(kind=c_char), intent(out) :: text(*)
    end function
    integer(c_int) function c_deflection(count, loads, x, y, z, E, poisson, deflection, text) &
        bind(c, name="springbed_deflection")
      import
      integer(c_size_t), value :: count
      type(list), intent(in) :: loads(*)
      type(values), value :: x, y, z, E, poisson
      type(c_ptr), value :: deflection
      character(kind=c_char), intent(out) :: text(*)
    end function
    integer(c_int) function c_dowel_analyze(count, dowel, results, text) &
        bind(c, name="springbed_dowel_analyze")
      import
      integer(c_size_t), value :: count
      type(c_dowel), intent(in) :: dowel
      type(c_ptr), intent(in) :: results(*)
      character(kind=c_char), intent(out) :: text(*)
    end function
    integer(c_int) function c_end_anchors_march(count, anchors, end_movement, movement, force, &
        text) bind(c, name="springbed_end_anchors_march")
      import
      integer(c_size_t), value :: count
      type(c_anchors), intent(in) :: anchors
      type(values), value :: end_movement
      type(c_ptr), value :: movement, force
      character(kind=c_char), intent(out) :: text(*)
    end function
    integer(c_int) function c_end_anchors_solve(count, anchors, weight, friction, curve, &
        end_movement, fixity, movement, force, text) bind(c, name="springbed_end_anchors_solve")
      import
      integer(c_size_t), value :: count
      type(c_anchors), intent(in) :: anchors
      type(values), value :: weight, friction
      type(c_ptr), value :: curve, end_movement, fixity, movement, force
      character(kind=c_char), intent(out) :: text(*)
    end function
    integer(c_int) function c_footing_respond(count, footing, uplift, results, text) &
        bind(c, name="springbed_footing_respond")
      import
      integer(c_size_t), value :: count
      type(c_footing), intent(in) :: footing
      type(values), value :: uplift
      type(c_ptr), intent(in) :: results(*)
      character(kind=c_char), intent(out) :: text(*)
    end function
    integer(c_int) function c_plates_respond(count, plates, given, known, results, text) &
        bind(c, name="springbed_plates_respond")
      import
      integer(c_size_t), value :: count
      type(c_plates), intent(in) :: plates
      character(kind=c_char), intent(in) :: given(*)
      type(values), value :: known
      type(c_ptr), intent(in) :: results(*)
      character(kind=c_char), intent(out) :: text(*)
    end function
  end interface

contains

  subroutine call_open(self, method)
    class(springbed_call), intent(inout) :: self
    character(*), intent(in) :: method
    call self%close()
    self%handle = c_open(trim(method)//c_null_char, self%text)
    if (.not. c_associated(self%handle)) self%status = springbed_input_error
  end subroutine

  subroutine call_close(self)
    class(springbed_call), intent(inout) :: self
    call c_close(self%handle)
    call forget(self%copies)
    self%handle = c_null_ptr
    self%status = springbed_ok
  end subroutine

  ! Frees the copies of one input, or of all.
  recursive subroutine forget(copy, input)
    type(kept_copy), pointer, intent(inout) :: copy
    character(*), intent(in), optional :: input
    type(kept_copy), pointer :: rest
    if (.not. associated(copy)) return
    call forget(copy%next, input)
    if (present(input)) then
      if (copy%input /= input) return
    end if
    rest => copy%next
    deallocate (copy)
    copy => rest
  end subroutine

  subroutine give(self, giver, input, values, extents)
    class(springbed_call), intent(inout) :: self
    procedure(c_giver) :: giver
    character(*), intent(in) :: input
    real(dp), intent(in) :: values(:)
    integer, intent(in) :: extents(:)
    type(kept_copy), pointer :: copy
    character(:), allocatable :: refusal
    if (self%status < 0) return
    if (abs(product(real(extents, dp)) - size(values)) > 0) then
      refusal = trim(input(:min(len(input), 63)))//" has the wrong shape"//c_null_char
      self%text(:len(refusal)) = transfer(refusal, self%text)
      self%status = springbed_input_error
      return
    end if
    allocate (copy)
    copy%input = input
    copy%values = [values, 0.0_dp]  ! which has an address even if there are none
    copy%next => self%copies
    self%copies => copy
    self%status = giver(self%handle, trim(input)//c_null_char, c_loc(copy%values), &
        size(extents, kind=c_size_t), int(extents(size(extents):1:-1), c_size_t), self%text)
  end subroutine

  ! Of any rank: the values in Fortran's order, with their shape.
  subroutine set_shaped(self, input, values, extents)
    class(springbed_call), intent(inout) :: self
    character(*), intent(in) :: input
    real(dp), intent(in) :: values(:)
    integer, intent(in) :: extents(:)
    call forget(self%copies, input)
    call give(self, c_set, input, values, extents)
  end subroutine

  subroutine set_one(self, input, value)
    class(springbed_call), intent(inout) :: self
    character(*), intent(in) :: input
    real(dp), intent(in) :: value
    call self%set(input, [value], shape(value))
  end subroutine

  subroutine set_row(self, input, values)
    class(springbed_call), intent(inout) :: self
    character(*), intent(in) :: input
    real(dp), intent(in) :: values(:)
    call self%set(input, values, shape(values))
  end subroutine

  subroutine set_table(self, input, values)
    class(springbed_call), intent(inout) :: self
    character(*), intent(in) :: input
    real(dp), intent(in) :: values(:, :)
    call self%set(input, [values], shape(values))
  end subroutine

  ! Appends to a list: one more polygon, say, with the extents [2, n].
  subroutine call_add(self, input, values, extents)
    class(springbed_call), intent(inout) :: self
    character(*), intent(in) :: input
    real(dp), intent(in) :: values(:)
    integer, intent(in) :: extents(:)
    call give(self, c_add, input, values, extents)
  end subroutine

  subroutine call_choose(self, input, choice)
    class(springbed_call), intent(inout) :: self
    character(*), intent(in) :: input, choice
    if (self%status < 0) return
    self%status = c_choose(self%handle, trim(input)//c_null_char, trim(choice)//c_null_char, self%text)
  end subroutine

  ! Takes the inputs that are not set from a call that has been run.
  subroutine call_use(self, solved)
    class(springbed_call), intent(inout) :: self
    type(springbed_call), intent(in) :: solved
    if (self%status >= 0) self%status = c_use(self%handle, solved%handle, self%text)
  end subroutine

  subroutine call_run(self, status, message, workers)
    class(springbed_call), intent(inout) :: self
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    integer, intent(in), optional :: workers
    integer(c_int) :: threads
    threads = 1
    if (present(workers)) threads = workers
    status = self%status
    if (status >= 0) status = c_run(self%handle, threads, self%text)
    call finish(call_state(0, "", self%text), status, message)
  end subroutine

  ! A result's values in Fortran's order; none if the latest run has no such result.
  function call_get(self, name) result(found)
    class(springbed_call), intent(in) :: self
    character(*), intent(in) :: name
    real(dp), allocatable :: found(:)
    real(dp), pointer :: own(:)
    integer(c_size_t) :: count
    type(c_ptr) :: address
    address = c_get(self%handle, trim(name)//c_null_char, count)
    call c_f_pointer(address, own, [count])
    allocate (found(count))
    if (count > 0) found = own
  end function

  function call_shape(self, name) result(extents)
    class(springbed_call), intent(in) :: self
    character(*), intent(in) :: name
    integer, allocatable :: extents(:)
    integer(c_size_t), pointer :: lengths(:)
    integer(c_size_t) :: rank
    type(c_ptr) :: address
    address = c_shape(self%handle, trim(name)//c_null_char, rank)
    call c_f_pointer(address, lengths, [rank])
    allocate (extents(rank))
    if (rank > 0) extents = int(lengths(rank:1:-1))
  end function

  subroutine springbed_stiffness(length, EI, k, matrix, status, k_shear, GA, message)
    real(dp), intent(in) :: length, EI, k
    real(dp), intent(out) :: matrix(4, 4)
    real(dp), intent(in), optional :: k_shear, GA
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state) :: c
    status = c_stiffness(length, EI, k, or_else(k_shear, 0.0_dp), or_else(GA, infinity), &
        matrix, c%text)
    call finish(c, status, message)
  end subroutine

  subroutine springbed_load_vector(length, EI, k, q_start, q_end, loads, status, k_shear, GA, &
      message)
    real(dp), intent(in) :: length, EI, k, q_start, q_end
    real(dp), intent(out) :: loads(4)
    real(dp), intent(in), optional :: k_shear, GA
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state) :: c
    status = c_load_vector(length, EI, k, q_start, q_end, or_else(k_shear, 0.0_dp), or_else(GA, &
        infinity), loads, c%text)
    call finish(c, status, message)
  end subroutine

  subroutine springbed_stiffness_batch(length, EI, k, matrices, status, k_shear, GA, message)
    real(dp), intent(in), contiguous, target :: length(:), EI(:), k(:)
    real(dp), intent(in), contiguous, target, optional :: k_shear(:), GA(:)
    real(dp), intent(out), contiguous, target :: matrices(:, :, :)  ! (4, 4, n)
    type(values) :: v(5)
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state) :: c
    c%count = size(matrices, 3, c_size_t)
    if (any(shape(matrices) /= [4, 4, size(matrices, 3)])) c%misfit = "matrices"
    v = [per_case(c, "length", length), per_case(c, "EI", EI), per_case(c, "k", k), &
        per_case(c, "k_shear", k_shear), per_case(c, "GA", GA)]
    if (fits(c)) status = c_stiffness_batch(c%count, v(1), v(2), v(3), v(4), v(5), &
        c_loc(matrices), c%text)
    call finish(c, status, message)
  end subroutine

  subroutine springbed_load_vector_batch(length, EI, k, q_start, q_end, loads, status, k_shear, &
      GA, message)
    real(dp), intent(in), contiguous, target :: length(:), EI(:), k(:), q_start(:), q_end(:)
    real(dp), intent(in), contiguous, target, optional :: k_shear(:), GA(:)
    real(dp), intent(out), contiguous, target :: loads(:, :)  ! (4, n)
    type(values) :: v(7)
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state) :: c
    c%count = size(loads, 2, c_size_t)
    if (any(shape(loads) /= [4, size(loads, 2)])) c%misfit = "loads"
    v = [per_case(c, "length", length), per_case(c, "EI", EI), per_case(c, "k", k), &
        per_case(c, "q_start", q_start), per_case(c, "q_end", q_end), &
        per_case(c, "k_shear", k_shear), per_case(c, "GA", GA)]
    if (fits(c)) status = c_load_vector_batch(c%count, v(1), v(2), v(3), v(4), v(5), v(6), v(7), &
        c_loc(loads), c%text)
    call finish(c, status, message)
  end subroutine

  subroutine springbed_semi_infinite_stiffness_batch(EI, k, matrices, status, k_shear, GA, &
      message)
    real(dp), intent(in), contiguous, target :: EI(:), k(:)
    real(dp), intent(in), contiguous, target, optional :: k_shear(:), GA(:)
    real(dp), intent(out), contiguous, target :: matrices(:, :, :)  ! (2, 2, n)
    type(values) :: v(4)
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state) :: c
    c%count = size(matrices, 3, c_size_t)
    if (any(shape(matrices) /= [2, 2, size(matrices, 3)])) c%misfit = "matrices"
    v = [per_case(c, "EI", EI), per_case(c, "k", k), per_case(c, "k_shear", k_shear), &
        per_case(c, "GA", GA)]
    if (fits(c)) status = c_semi_infinite_stiffness_batch(c%count, v(1), v(2), v(3), v(4), &
        c_loc(matrices), c%text)
    call finish(c, status, message)
  end subroutine

  subroutine springbed_cubic_stiffness_batch(length, EI, k, matrices, status, k_shear, message)
    real(dp), intent(in), contiguous, target :: length(:), EI(:), k(:)
    real(dp), intent(in), contiguous, target, optional :: k_shear(:)
    real(dp), intent(out), contiguous, target :: matrices(:, :, :)  ! (4, 4, n)
    type(values) :: v(4)
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state) :: c
    c%count = size(matrices, 3, c_size_t)
    if (any(shape(matrices) /= [4, 4, size(matrices, 3)])) c%misfit = "matrices"
    v = [per_case(c, "length", length), per_case(c, "EI", EI), per_case(c, "k", k), &
        per_case(c, "k_shear", k_shear)]
    if (fits(c)) status = c_cubic_stiffness_batch(c%count, v(1), v(2), v(3), v(4), &
        c_loc(matrices), c%text)
    call finish(c, status, message)
  end subroutine

  subroutine springbed_layered_stiffness_batch(length, EI_top, EI_bottom, k_between, matrices, &
      status, k_below, message)
    real(dp), intent(in), contiguous, target :: length(:), EI_top(:), EI_bottom(:), k_between(:)
    real(dp), intent(in), contiguous, target, optional :: k_below(:)
    real(dp), intent(out), contiguous, target :: matrices(:, :, :)  ! (8, 8, n)
    type(values) :: v(5)
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state) :: c
    c%count = size(matrices, 3, c_size_t)
    if (any(shape(matrices) /= [8, 8, size(matrices, 3)])) c%misfit = "matrices"
    v = [per_case(c, "length", length), per_case(c, "EI_top", EI_top), &
        per_case(c, "EI_bottom", EI_bottom), per_case(c, "k_between", k_between), &
        per_case(c, "k_below", k_below)]
    if (fits(c)) status = c_layered_stiffness_batch(c%count, v(1), v(2), v(3), v(4), v(5), &
        c_loc(matrices), c%text)
    call finish(c, status, message)
  end subroutine

  ! `parameter` is Poisson's ratio for "westergaard", and the concentration for "frohlich".
  subroutine springbed_vertical_stress(loads, x, y, z, zz, status, model, parameter, message)
    real(dp), intent(in), contiguous, target :: x(:), y(:), z(:)
    real(dp), intent(out), contiguous, target :: zz(:)
    character(*), intent(in), optional :: model
    real(dp), intent(in), contiguous, target, optional :: parameter(:)
    type(springbed_loads), intent(in), target :: loads
    type(list) :: lists(5)
    type(c_polygon), allocatable, target :: polygons(:)
    type(c_strip), allocatable, target :: strips(:)
    type(values) :: v(4)
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state) :: c
    c%count = size(zz, kind=c_size_t)
    call list_loads(c, loads, lists, polygons, strips)
    v = [per_case(c, "x", x), per_case(c, "y", y), per_case(c, "z", z), &
        per_case(c, "parameter", parameter)]
    if (fits(c)) status = c_vertical_stress(c%count, lists, v(1), v(2), v(3), c_text(model, &
        "boussinesq"), v(4), c_loc(zz), c%text)
    call finish(c, status, message)
  end subroutine

  subroutine springbed_stress(loads, x, y, z, poisson, zz, status, xx, yy, xy, xz, yz, message)
    real(dp), intent(in), contiguous, target :: x(:), y(:), z(:), poisson(:)
    real(dp), intent(out), contiguous, target :: zz(:)
    real(dp), intent(out), contiguous, target, optional :: xx(:), yy(:), xy(:), xz(:), yz(:)
    type(springbed_loads), intent(in), target :: loads
    type(list) :: lists(5)
    type(c_polygon), allocatable, target :: polygons(:)
    type(c_strip), allocatable, target :: strips(:)
    type(values) :: v(4)
    type(c_ptr) :: results(6)
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state) :: c
    c%count = size(zz, kind=c_size_t)
    call list_loads(c, loads, lists, polygons, strips)
    v = [per_case(c, "x", x), per_case(c, "y", y), per_case(c, "z", z), &
        per_case(c, "poisson", poisson)]
    results = [result_of(c, "xx", xx), result_of(c, "yy", yy), result_of(c, "zz", zz), &
        result_of(c, "xy", xy), result_of(c, "xz", xz), result_of(c, "yz", yz)]
    if (fits(c)) status = c_stress(c%count, lists, v(1), v(2), v(3), v(4), results, c%text)
    call finish(c, status, message)
  end subroutine

  subroutine springbed_deflection(loads, x, y, z, E, poisson, deflection, status, message)
    real(dp), intent(in), contiguous, target :: x(:), y(:), z(:), E(:), poisson(:)
    real(dp), intent(out), contiguous, target :: deflection(:)
    type(springbed_loads), intent(in), target :: loads
    type(list) :: lists(5)
    type(c_polygon), allocatable, target :: polygons(:)
    type(c_strip), allocatable, target :: strips(:)
    type(values) :: v(5)
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state) :: c
    c%count = size(deflection, kind=c_size_t)
    call list_loads(c, loads, lists, polygons, strips)
    v = [per_case(c, "x", x), per_case(c, "y", y), per_case(c, "z", z), per_case(c, "E", E), &
        per_case(c, "poisson", poisson)]
    if (fits(c)) status = c_deflection(c%count, lists, v(1), v(2), v(3), v(4), v(5), &
        c_loc(deflection), c%text)
    call finish(c, status, message)
  end subroutine

  subroutine springbed_dowel_analyze(units, width, embedment, bar_E, bar_poisson, thickness, &
      slab_E, slab_poisson, shear, joint_width, bearing_stress, status, model, height, bar_G, &
      strength, k, k_shear, support_modulus, safety_factor, found_k, found_k_shear, gamma, &
      deflection, rotation, relative_deflection, reaction, uniform_bearing_stress, &
      radial_bearing_stress, utilisation, aci_utilisation, message)
    character(*), intent(in) :: units
    character(*), intent(in), optional :: model
    real(dp), intent(in), contiguous, target :: width(:), embedment(:), bar_E(:), bar_poisson(:), &
        thickness(:), slab_E(:), slab_poisson(:), shear(:), joint_width(:)
    real(dp), intent(in), contiguous, target, optional :: height(:), bar_G(:), strength(:), k(:), &
        k_shear(:), support_modulus(:), safety_factor(:)
    real(dp), intent(out), contiguous, target :: bearing_stress(:)
    real(dp), intent(out), contiguous, target, optional :: found_k(:), found_k_shear(:), &
        gamma(:), deflection(:), rotation(:), relative_deflection(:), reaction(:), &
        uniform_bearing_stress(:), radial_bearing_stress(:), utilisation(:), aci_utilisation(:)
    character(64, c_char), target :: units_text, model_text
    type(values) :: v(16)
    type(c_ptr) :: results(12)
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state) :: c
    c%count = size(bearing_stress, kind=c_size_t)
    units_text = c_text(units, "")
    model_text = c_text(model, "winkler")
    v = [per_case(c, "width", width), per_case(c, "embedment", embedment), &
        per_case(c, "bar_E", bar_E), per_case(c, "bar_poisson", bar_poisson), &
        per_case(c, "thickness", thickness), per_case(c, "slab_E", slab_E), &
        per_case(c, "slab_poisson", slab_poisson), per_case(c, "shear", shear), &
        per_case(c, "joint_width", joint_width), per_case(c, "height", height), &
        per_case(c, "bar_G", bar_G), per_case(c, "strength", strength), per_case(c, "k", k), &
        per_case(c, "k_shear", k_shear), per_case(c, "support_modulus", support_modulus), &
        per_case(c, "safety_factor", safety_factor)]
    results = [result_of(c, "found_k", found_k), result_of(c, "found_k_shear", found_k_shear), &
        result_of(c, "gamma", gamma), result_of(c, "deflection", deflection), &
        result_of(c, "rotation", rotation), &
        result_of(c, "relative_deflection", relative_deflection), &
        result_of(c, "reaction", reaction), &
        result_of(c, "uniform_bearing_stress", uniform_bearing_stress), &
        result_of(c, "radial_bearing_stress", radial_bearing_stress), &
        result_of(c, "bearing_stress", bearing_stress), result_of(c, "utilisation", utilisation), &
        result_of(c, "aci_utilisation", aci_utilisation)]
    if (fits(c)) status = c_dowel_analyze(c%count, c_dowel(c_loc(units_text), c_loc(model_text), &
        v), results, c%text)
    call finish(c, status, message)
  end subroutine

  ! Inputs per anchor are (anchors, n), or (anchors, 1) for all cases.
  subroutine springbed_end_anchors_march(end_movement, strain, AE, positions, stiffness, &
      capacity, movement, force, status, message)
    real(dp), intent(in), contiguous, target :: end_movement(:), strain(:), AE(:)
    real(dp), intent(in), contiguous, target :: positions(:, :), stiffness(:, :), capacity(:, :)
    real(dp), intent(out), contiguous, target :: movement(:, :), force(:, :)
    type(values) :: v(3), rows(3)
    type(c_ptr) :: results(2)
    integer(c_size_t) :: n
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state) :: c
    c%count = size(force, 2, c_size_t)
    n = size(positions, 1, c_size_t)
    v = [per_case(c, "strain", strain), per_case(c, "AE", AE), &
        per_case(c, "end_movement", end_movement)]
    rows = [per_item(c, "positions", positions, n), per_item(c, "stiffness", stiffness, n), &
        per_item(c, "capacity", capacity, n)]
    results = [rows_of(c, "movement", movement, n), rows_of(c, "force", force, n)]
    if (fits(c)) status = c_end_anchors_march(c%count, c_anchors(n, [v(1:2), rows]), v(3), &
        results(1), results(2), c%text)
    call finish(c, status, message)
  end subroutine

  ! Give either `friction` or its curve.
  subroutine springbed_end_anchors_solve(strain, AE, weight, positions, stiffness, capacity, &
      end_movement, status, friction, curve_movement, curve_friction, fixity, movement, force, &
      message)
    real(dp), intent(in), contiguous, target :: strain(:), AE(:), weight(:)
    real(dp), intent(in), contiguous, target :: positions(:, :), stiffness(:, :), capacity(:, :)
    real(dp), intent(in), contiguous, target, optional :: friction(:), curve_movement(:), &
        curve_friction(:)
    real(dp), intent(out), contiguous, target :: end_movement(:)
    real(dp), intent(out), contiguous, target, optional :: fixity(:)
    real(dp), intent(out), contiguous, target, optional :: movement(:, :), force(:, :)
    type(values) :: v(4), rows(3)
    type(c_ptr) :: results(3)
    type(c_curve), target :: curve
    type(c_ptr) :: curve_address
    integer(c_size_t) :: n
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state) :: c
    c%count = size(end_movement, kind=c_size_t)
    n = size(positions, 1, c_size_t)
    v = [per_case(c, "strain", strain), per_case(c, "AE", AE), per_case(c, "weight", weight), &
        per_case(c, "friction", friction)]
    rows = [per_item(c, "positions", positions, n), per_item(c, "stiffness", stiffness, n), &
        per_item(c, "capacity", capacity, n)]
    curve_address = curve_of(c, curve, curve_movement, curve_friction)
    results = [result_of(c, "fixity", fixity), rows_of(c, "movement", movement, n), &
        rows_of(c, "force", force, n)]
    if (fits(c)) status = c_end_anchors_solve(c%count, c_anchors(n, [v(1:2), rows]), v(3), v(4), &
        curve_address, c_loc(end_movement), results(1), results(2), results(3), c%text)
    call finish(c, status, message)
  end subroutine

  ! Give either `k_subgrade` or its curve.
  subroutine springbed_footing_respond(uplift, prestress, k_anchor, displacement, state, status, &
      k_subgrade, curve_settlement, curve_force, k_unloading, anchor_capacity, bearing_capacity, &
      anchor_force, contact_force, message)
    real(dp), intent(in), contiguous, target :: uplift(:), prestress(:), k_anchor(:)
    real(dp), intent(in), contiguous, target, optional :: k_subgrade(:), curve_settlement(:), &
        curve_force(:), k_unloading(:), anchor_capacity(:), bearing_capacity(:)
    real(dp), intent(out), contiguous, target :: displacement(:)
    integer(c_int), intent(out), contiguous, target :: state(:)
    real(dp), intent(out), contiguous, target, optional :: anchor_force(:), contact_force(:)
    type(values) :: v(7)
    type(c_ptr) :: results(4)
    type(c_curve), target :: curve
    type(c_ptr) :: curve_address
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state) :: c
    c%count = size(displacement, kind=c_size_t)
    if (size(state) /= size(displacement)) c%misfit = "state"
    v = [per_case(c, "prestress", prestress), per_case(c, "k_anchor", k_anchor), &
        per_case(c, "k_subgrade", k_subgrade), per_case(c, "k_unloading", k_unloading), &
        per_case(c, "anchor_capacity", anchor_capacity), &
        per_case(c, "bearing_capacity", bearing_capacity), per_case(c, "uplift", uplift)]
    curve_address = curve_of(c, curve, curve_settlement, curve_force)
    results = [result_of(c, "displacement", displacement), &
        result_of(c, "anchor_force", anchor_force), result_of(c, "contact_force", contact_force), &
        c_loc(state)]
    if (fits(c)) status = c_footing_respond(c%count, c_footing(v(1:3), curve_address, v(4:6)), &
        v(7), results, c%text)
    call finish(c, status, message)
  end subroutine

  ! `given` says what `known` is: "far_movement", "head_displacement" or "head_load".
  subroutine springbed_plates_respond(units, width, height, depth, rod_lengths, rod_EA, cohesion, &
      friction_angle, given, known, head_displacement, head_load, status, k1, exponent, &
      secant_stiffness, tangent_stiffness, movement, force, rotation, message)
    character(*), intent(in) :: units, given
    real(dp), intent(in), contiguous, target :: width(:, :), height(:, :), depth(:, :), &
        rod_lengths(:, :), rod_EA(:, :), cohesion(:, :), friction_angle(:, :)
    real(dp), intent(in), contiguous, target, optional :: k1(:, :), exponent(:, :)
    real(dp), intent(in), contiguous, target :: known(:)
    real(dp), intent(out), contiguous, target :: head_displacement(:), head_load(:)
    real(dp), intent(out), contiguous, target, optional :: secant_stiffness(:), &
        tangent_stiffness(:)
    real(dp), intent(out), contiguous, target, optional :: movement(:, :), force(:, :), &
        rotation(:, :)
    character(64, c_char), target :: units_text
    type(values) :: v, rows(9)
    type(c_ptr) :: results(7)
    integer(c_size_t) :: n
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state) :: c
    c%count = size(head_load, kind=c_size_t)
    n = size(width, 1, c_size_t)
    units_text = c_text(units, "")
    v = per_case(c, "known", known)
    rows = [per_item(c, "width", width, n), per_item(c, "height", height, n), &
        per_item(c, "depth", depth, n), per_item(c, "rod_lengths", rod_lengths, n), &
        per_item(c, "rod_EA", rod_EA, n), per_item(c, "cohesion", cohesion, n), &
        per_item(c, "friction_angle", friction_angle, n), per_item(c, "k1", k1, n), &
        per_item(c, "exponent", exponent, n)]
    results = [result_of(c, "head_displacement", head_displacement), &
        result_of(c, "head_load", head_load), result_of(c, "secant_stiffness", secant_stiffness), &
        result_of(c, "tangent_stiffness", tangent_stiffness), &
        rows_of(c, "movement", movement, n), rows_of(c, "force", force, n), &
        rows_of(c, "rotation", rotation, n)]
    if (fits(c)) status = c_plates_respond(c%count, c_plates(c_loc(units_text), n, rows), &
        c_text(given, ""), v, results, c%text)
    call finish(c, status, message)
  end subroutine

  type(values) function per_case(c, name, array)
    type(call_state), intent(inout) :: c
    character(*), intent(in) :: name
    real(dp), intent(in), contiguous, target, optional :: array(:)
    per_case = values()
    if (.not. present(array)) return
    if (size(array) /= 1 .and. size(array, kind=c_size_t) /= c%count) c%misfit = name
    if (size(array) > 0) per_case = values(c_loc(array), merge(0, 1, size(array) == 1))
  end function

  type(values) function per_item(c, name, array, items)
    type(call_state), intent(inout) :: c
    character(*), intent(in) :: name
    real(dp), intent(in), contiguous, target, optional :: array(:, :)
    integer(c_size_t), intent(in) :: items
    per_item = values()
    if (.not. present(array)) return
    if (size(array, 1, c_size_t) /= items) c%misfit = name
    if (size(array, 2) /= 1 .and. size(array, 2, c_size_t) /= c%count) c%misfit = name
    if (size(array) > 0) per_item = values(c_loc(array), merge(0_c_size_t, items, size(array, 2) == 1))
  end function

  type(c_ptr) function result_of(c, name, array)
    type(call_state), intent(inout) :: c
    character(*), intent(in) :: name
    real(dp), contiguous, target, optional :: array(:)
    result_of = c_null_ptr
    if (.not. present(array)) return
    if (size(array, kind=c_size_t) /= c%count) c%misfit = name
    if (size(array) > 0) result_of = c_loc(array)
  end function

  type(c_ptr) function rows_of(c, name, array, items)
    type(call_state), intent(inout) :: c
    character(*), intent(in) :: name
    real(dp), contiguous, target, optional :: array(:, :)
    integer(c_size_t), intent(in) :: items
    rows_of = c_null_ptr
    if (.not. present(array)) return
    if (any(shape(array, c_size_t) /= [items, c%count])) c%misfit = name
    if (size(array) > 0) rows_of = c_loc(array)
  end function

  type(c_ptr) function curve_of(c, curve, x, y)
    type(call_state), intent(inout) :: c
    type(c_curve), intent(out), target :: curve
    real(dp), intent(in), contiguous, target, optional :: x(:), y(:)
    curve_of = c_null_ptr
    if (present(x) .neqv. present(y)) c%misfit = "the curve"
    if (.not. (present(x) .and. present(y))) return
    if (size(x) /= size(y)) c%misfit = "the curve"
    curve = c_curve(size(x), c_loc(x), c_loc(y))
    curve_of = c_loc(curve)
  end function

  subroutine list_loads(c, loads, lists, polygons, strips)
    type(call_state), intent(inout) :: c
    type(springbed_loads), intent(in), target :: loads
    type(list), intent(out) :: lists(5)
    type(c_polygon), allocatable, target, intent(out) :: polygons(:)
    type(c_strip), allocatable, target, intent(out) :: strips(:)
    integer :: i
    if (allocated(loads%points)) lists(1) = list(size(loads%points), c_loc(loads%points))
    if (allocated(loads%rectangles)) lists(2) = list(size(loads%rectangles), c_loc(loads%rectangles))
    if (allocated(loads%circles)) lists(3) = list(size(loads%circles), c_loc(loads%circles))
    if (allocated(loads%polygons)) then
      allocate (polygons(size(loads%polygons)))
      do i = 1, size(polygons)
        associate (own => loads%polygons(lbound(loads%polygons, 1) + i - 1))
          polygons(i) = c_polygon(list(), own%pressure)
          if (.not. allocated(own%vertices)) cycle
          if (size(own%vertices, 1) /= 2) c%misfit = "vertices"
          polygons(i)%vertices = list(size(own%vertices, 2), c_loc(own%vertices))
        end associate
      end do
      lists(4) = list(size(polygons), c_loc(polygons))
    end if
    if (allocated(loads%strips)) then
      allocate (strips(size(loads%strips)))
      do i = 1, size(strips)
        associate (own => loads%strips(lbound(loads%strips, 1) + i - 1))
          strips(i) = c_strip(c_curve(0, c_null_ptr, c_null_ptr), own%width)
          if (.not. (allocated(own%x) .and. allocated(own%pressure))) cycle
          if (size(own%x) /= size(own%pressure)) c%misfit = "a strip's pressure"
          strips(i)%points = c_curve(size(own%x), c_loc(own%x), c_loc(own%pressure))
        end associate
      end do
      lists(5) = list(size(strips), c_loc(strips))
    end if
  end subroutine

  logical function fits(c)
    type(call_state), intent(in) :: c
    fits = c%misfit == ""
  end function

  subroutine finish(c, status, message)
    type(call_state), intent(in) :: c
    integer, intent(inout) :: status
    character(*), intent(out), optional :: message
    integer :: i
    if (.not. fits(c)) status = springbed_input_error
    if (.not. present(message)) return
    message = ""
    if (.not. fits(c)) then
      message = trim(c%misfit)//" has the wrong shape"
      return
    end if
    do i = 1, min(len(message), size(c%text))
      if (c%text(i) == c_null_char) exit
      message(i:i) = c%text(i)
    end do
  end subroutine

  function c_text(text, otherwise)
    character(*), intent(in), optional :: text
    character(*), intent(in) :: otherwise
    character(64, c_char) :: c_text
    c_text = otherwise//c_null_char
    if (present(text)) c_text = trim(text(:min(len(text), 63)))//c_null_char
  end function

  real(dp) function or_else(value, otherwise)
    real(dp), intent(in), optional :: value
    real(dp), intent(in) :: otherwise
    or_else = otherwise
    if (present(value)) or_else = value
  end function

end module
