! Connects a solver to Galilei, over the plain-text protocol, in one dimension.
program adapter
  use, intrinsic :: iso_fortran_env, only: dp => real64, output_unit
  implicit none
  character(len=64) :: word, equation
  character(len=64), allocatable :: names(:)
  integer :: status, version, id, axes, n_parameters, n_fields, steps, n, k
  real(dp) :: t0, t1, origin, length
  ! Where to stop iterating, if galilei.toml has a `solver-tolerance`.
  real(dp) :: tolerance = 1e-12_dp
  real(dp), allocatable :: x(:), parameters(:), fields(:, :)

  do
    read (*, *, iostat=status) word, version, id, equation
    if (is_iostat_end(status)) exit
    if (status /= 0) error stop 'the request is not in the plain-text protocol'
    read (*, *) axes, n_parameters, n_fields
    if (axes /= 1) error stop 'this adapter takes 1-D problems'
    read (*, *) t0, t1, steps
    read (*, *) n, origin, length
    allocate (x(n), parameters(n_parameters), names(n_fields), fields(n, n_fields))
    read (*, *) x
    do k = 1, n_parameters
      read (*, *) word, parameters(k)
    end do
    do k = 1, n_fields
      read (*, *) names(k), fields(:, k)
    end do
    if (version > 1) call read_options()

    call solve(length/n, (t1 - t0)/steps)

    write (*, *) 'reply', id
    do k = 1, n_fields
      write (*, *) trim(names(k))
      write (*, '(es25.16e3)') fields(:, k)
    end do
    write (*, *) 'end'
    flush (output_unit)
    deallocate (x, parameters, names, fields)
  end do

contains

  ! Takes `steps` steps of dt on a periodic grid. Fields and parameters come in the order of the
  ! equation: for Burgers, fields(:, 1) is u and parameters(1) is nu.
  subroutine solve(dx, dt)
    real(dp), intent(in) :: dx, dt
    integer :: step

    ! ---- YOUR SOLVER GOES HERE, in place of these lines. ----
    associate (u => fields(:, 1), nu => parameters(1))
      do step = 1, steps
        u = u + dt*(nu*(cshift(u, -1) + cshift(u, 1) - 2*u)/dx**2 &
                    - u*(cshift(u, 1) - cshift(u, -1))/(2*dx))
      end do
    end associate
    ! ---------------------------------------------------------
  end subroutine solve

  subroutine read_options()
    integer :: options, option, words, skipped

    read (*, *) options
    do option = 1, options
      read (*, *) word, words
      if (word == 'tolerance') then
        read (*, *) tolerance
      else
        do skipped = 1, words
          read (*, *)
        end do
      end if
    end do
  end subroutine read_options

end program adapter
