! Connects a solver to Galilei, over the plain-text protocol.
program adapter
  use, intrinsic :: iso_fortran_env, only: dp => real64, output_unit
  implicit none

  ! An end of an axis: periodic, slip, no-slip, fixed or open, with values by the fields' names.
  type end_t
    character(len=64) :: kind = 'periodic'
    character(len=64), allocatable :: names(:)
    real(dp), allocatable :: values(:)
  end type

  type axis_t
    integer :: n
    real(dp) :: origin, length
    real(dp), allocatable :: x(:), faces(:)  ! n centres; n + 1 faces, if `stretched` is declared
    type(end_t) :: low, high
  end type

  type field_t
    character(len=64) :: name = ''
    logical :: on_faces(3) = .false.    ! for each axis, whether it lies on the faces across it
    real(dp), allocatable :: values(:)  ! with the last axis fastest: reshape to (nz, ny, nx)
  end type

  ! With `mesh` or `particles` there are no axes, and these stand in their place. Indices are from 0.
  type scattered_t
    real(dp), allocatable :: x(:, :)         ! (axis, point) of the mesh, or of particles: move them here
    integer, allocatable :: cells(:)         ! their count, then for each a count of points and those
    integer, allocatable :: patches(:)       ! their count, then the faces of each, laid out as cells
    type(end_t), allocatable :: boundary(:)  ! the kind and the values of each patch
    real(dp), allocatable :: volumes(:)      ! of the particles
    real(dp), allocatable :: box(:)          ! the origin and length of each axis, if it is periodic
  end type

  ! Fields and parameters come in the order of the equation.
  type(axis_t), allocatable :: axes(:)
  type(field_t), allocatable :: fields(:)
  real(dp), allocatable :: parameters(:)
  type(scattered_t), allocatable :: scattered
  real(dp) :: t0, t1
  real(dp) :: tolerance = 1e-12_dp  ! where to stop iterating, if `solver-tolerance` is declared
  character(len=64) :: word, equation
  integer :: status, version, id, steps

  do
    read (*, *, iostat=status) word, version, id, equation
    if (is_iostat_end(status)) exit
    if (status /= 0) error stop 'the request is not in the plain-text protocol'
    call read_request()
    call solve((t1 - t0)/steps)
    call write_reply()
    deallocate (axes, parameters, fields, scattered)
  end do

contains

  ! Takes `steps` steps of dt. For Burgers, fields(1) is u and parameters(1) is nu.
  subroutine solve(dt)
    real(dp), intent(in) :: dt
    integer :: step

    ! ---- YOUR SOLVER GOES HERE, in place of these lines. ----
    if (size(axes) /= 1) error stop 'the sample scheme takes 1-D grids'
    associate (u => fields(1)%values, nu => parameters(1), dx => axes(1)%length/axes(1)%n)
      do step = 1, steps
        u = u + dt*(nu*(cshift(u, -1) + cshift(u, 1) - 2*u)/dx**2 &
                    - u*(cshift(u, 1) - cshift(u, -1))/(2*dx))
      end do
    end associate
    ! ---------------------------------------------------------
  end subroutine solve

  ! ---- What follows reads requests and writes replies. ----

  subroutine read_request()
    type(field_t), allocatable :: placed(:)
    real(dp), allocatable :: faces(:)
    integer :: n_axes, n_parameters, n_fields, count, k, j

    read (*, *) n_axes, n_parameters, n_fields
    read (*, *) t0, t1, steps
    allocate (axes(n_axes), parameters(n_parameters), fields(n_fields), placed(n_fields), scattered)
    if (version > 1) call read_options(placed, faces)
    do k = 1, n_axes
      read (*, *) axes(k)%n, axes(k)%origin, axes(k)%length
      allocate (axes(k)%x(axes(k)%n))
      read (*, *) axes(k)%x
      j = sum(axes(:k)%n + 1)
      if (allocated(faces)) axes(k)%faces = faces(j - axes(k)%n:j)
    end do
    do k = 1, n_parameters
      read (*, *) word, parameters(k)
    end do
    do k = 1, n_fields
      count = product(axes%n)
      if (version == 1) read (*, *) fields(k)%name
      if (version > 1) read (*, *) fields(k)%name, count
      do j = 1, n_fields
        if (placed(j)%name == fields(k)%name) fields(k)%on_faces = placed(j)%on_faces
      end do
      allocate (fields(k)%values(count))
      read (*, *) fields(k)%values
    end do
  end subroutine read_request

  ! The options come before the axes and fields, so the faces and the fields' places have to wait.
  subroutine read_options(placed, faces)
    type(field_t), intent(inout) :: placed(:)
    real(dp), allocatable, intent(out) :: faces(:)
    integer :: options, option, words, count, along(3), k

    read (*, *) options
    do option = 1, options
      read (*, *) word, words
      select case (word)
      case ('tolerance')
        read (*, *) tolerance
      case ('points', 'positions')
        read (*, *) count
        allocate (scattered%x(count, (words - 1)/count))
        read (*, *) scattered%x
      case ('cells')
        allocate (scattered%cells(words))
        read (*, *) scattered%cells
      case ('patches')
        allocate (scattered%patches(words))
        read (*, *) scattered%patches
      case ('volumes')
        allocate (scattered%volumes(words))
        read (*, *) scattered%volumes
      case ('box')
        allocate (scattered%box(words))
        read (*, *) scattered%box
      case ('boundaries')
        if (allocated(scattered%patches)) then
          allocate (scattered%boundary(scattered%patches(1)))
          do k = 1, size(scattered%boundary)
            call read_end(scattered%boundary(k))
          end do
        end if
        do k = 1, size(axes)
          call read_end(axes(k)%low)
          call read_end(axes(k)%high)
        end do
      case ('staggered')
        do k = 1, size(placed)
          if (words == 0) exit
          read (*, *) placed(k)%name, count, along(:count)
          placed(k)%on_faces(along(:count) + 1) = .true.
          words = words - 2 - count
        end do
      case ('faces')
        allocate (faces(words))
        read (*, *) faces
      case default
        do k = 1, words
          read (*, *)
        end do
      end select
    end do
  end subroutine read_options

  subroutine read_end(side)
    type(end_t), intent(out) :: side
    integer :: count, k

    read (*, *) side%kind, count
    allocate (side%names(count), side%values(count))
    do k = 1, count
      read (*, *) side%names(k), side%values(k)
    end do
  end subroutine read_end

  subroutine write_reply()
    integer :: k

    write (*, *) 'reply', id
    do k = 1, size(fields)
      write (*, *) trim(fields(k)%name)
      write (*, '(es25.16e3)') fields(k)%values
    end do
    if (allocated(scattered%volumes)) then
      write (*, *) 'positions'
      write (*, '(es25.16e3)') scattered%x
    end if
    write (*, *) 'end'
    flush (output_unit)
  end subroutine write_reply

end program adapter
