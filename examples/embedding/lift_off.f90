! A strip footing under an off-centre column, on soil that takes no tension, in kN and m.
program lift_off
  use, intrinsic :: iso_fortran_env, only: dp => real64, error_unit
  use springbed
  implicit none

  real(dp), parameter :: x(1, 2) = reshape([1.0_dp, 1.5_dp], [1, 2])  ! one force, in two cases
  type(springbed_call) :: beam, zones, peaks
  real(dp) :: ends(2, 2), peak(2)
  integer :: i

  call beam%open("beam.solve")
  call beam%set("edges", [0.0_dp, 6.0_dp])
  call beam%set("EI", 2e9_dp)
  call beam%set("k", 3e4_dp)
  call beam%choose("tensionless", "true")
  call beam%set("force.x", x)
  call beam%set("force.value", 900.0_dp)
  call run(beam)

  call zones%open("beam.contact_zones")
  call zones%use(beam)
  call run(zones)
  ends = reshape(zones%get("contact_zones"), shape(ends))

  call peaks%open("beam.extremes")
  call peaks%use(beam)
  call peaks%choose("field", "reaction")
  call run(peaks)
  peak = peaks%get("max")

  print "(a)", "column at, m   in contact to, m   peak reaction, kN/m"
  print "(f12.1, f19.2, i22)", (x(1, i), ends(2, i), nint(peak(i)), i = 1, 2)
  call peaks%close()
  call zones%close()
  call beam%close()

contains

  subroutine run(method)
    type(springbed_call), intent(inout) :: method
    integer :: status
    character(512) :: message
    call method%run(status, message)
    if (status /= springbed_ok) write (error_unit, "(a)") trim(message)
    if (status < 0) error stop 1
  end subroutine

end program
