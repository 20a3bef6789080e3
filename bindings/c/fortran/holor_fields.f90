! The functions that take fields, as arrays of any shape that holor_views knows.
module holor_fields
  use, intrinsic :: iso_c_binding
  use holor_direct
  use holor_wrapped
  use holor_views
  implicit none
  private :: or_all

  ! What a field is for.
  enum, bind(c)
    enumerator :: of_high, of_low, of_positions, of_bounds, of_high_density, of_low_density
  end enum

contains

  integer function holor_restrict(transfer, high, low, elements, layout) result(status)
    type(holor_transfer), intent(in) :: transfer
    real(c_double), intent(in), target :: high(..)
    real(c_double), intent(inout), target :: low(..)
    type(holor_element_set), intent(in), optional :: elements
    integer, intent(in), optional :: layout
    type(argument) :: a(2)
    a(1) = input(high, c_transfer_size(transfer, of_high), layout)
    a(2) = output(low, c_transfer_size(transfer, of_low), layout)
    status = c_restrict_view(transfer, a(1)%view, a(2)%view, or_all(elements))
    call finish(a)
  end function

  integer function holor_prolong(transfer, low, high, elements, layout) result(status)
    type(holor_transfer), intent(in) :: transfer
    real(c_double), intent(in), target :: low(..)
    real(c_double), intent(inout), target :: high(..)
    type(holor_element_set), intent(in), optional :: elements
    integer, intent(in), optional :: layout
    type(argument) :: a(2)
    a(1) = input(low, c_transfer_size(transfer, of_low), layout)
    a(2) = output(high, c_transfer_size(transfer, of_high), layout)
    status = c_prolong_view(transfer, a(1)%view, a(2)%view, or_all(elements))
    call finish(a)
  end function

  integer function holor_restrict_transpose(transfer, low, high, layout) result(status)
    type(holor_transfer), intent(in) :: transfer
    real(c_double), intent(in), target :: low(..)
    real(c_double), intent(inout), target :: high(..)
    integer, intent(in), optional :: layout
    type(argument) :: a(2)
    a(1) = input(low, c_transfer_size(transfer, of_low), layout)
    a(2) = output(high, c_transfer_size(transfer, of_high), layout)
    status = c_restrict_transpose_view(transfer, a(1)%view, a(2)%view)
    call finish(a)
  end function

  integer function holor_prolong_transpose(transfer, high, low, layout) result(status)
    type(holor_transfer), intent(in) :: transfer
    real(c_double), intent(in), target :: high(..)
    real(c_double), intent(inout), target :: low(..)
    integer, intent(in), optional :: layout
    type(argument) :: a(2)
    a(1) = input(high, c_transfer_size(transfer, of_high), layout)
    a(2) = output(low, c_transfer_size(transfer, of_low), layout)
    status = c_prolong_transpose_view(transfer, a(1)%view, a(2)%view)
    call finish(a)
  end function

  integer function holor_prolong_from_guess(transfer, low, high, layout) result(status)
    type(holor_transfer), intent(in) :: transfer
    real(c_double), intent(in), target :: low(..)
    real(c_double), intent(inout), target :: high(..)
    integer, intent(in), optional :: layout
    type(argument) :: a(2)
    a(1) = input(low, c_transfer_size(transfer, of_low), layout)
    a(2) = output(high, c_transfer_size(transfer, of_high), layout)
    status = c_prolong_from_guess_view(transfer, a(1)%view, a(2)%view)
    call finish(a)
  end function

  integer function holor_transfer_update_positions(transfer, positions, layout) result(status)
    type(holor_transfer), intent(in) :: transfer
    real(c_double), intent(in), target :: positions(..)
    integer, intent(in), optional :: layout
    type(argument) :: a(1)
    a(1) = input(positions, c_transfer_size(transfer, of_positions), layout)
    status = c_transfer_update_positions(transfer, a(1)%view)
    call finish(a)
  end function

  integer function holor_transfer_update_bounds(transfer, min, max, layout) result(status)
    type(holor_transfer), intent(in) :: transfer
    real(c_double), intent(in), target :: min(..), max(..)
    integer, intent(in), optional :: layout
    type(argument) :: a(2)
    a(1) = input(min, c_transfer_size(transfer, of_bounds), layout)
    a(2) = input(max, c_transfer_size(transfer, of_bounds), layout)
    status = c_transfer_update_bounds(transfer, a(1)%view, a(2)%view)
    call finish(a)
  end function

  integer function holor_transfer_update_weights(transfer, high, low, layout) result(status)
    type(holor_transfer), intent(in) :: transfer
    real(c_double), intent(in), target :: high(..), low(..)
    integer, intent(in), optional :: layout
    type(argument) :: a(2)
    a(1) = input(high, c_transfer_size(transfer, of_high_density), layout)
    a(2) = input(low, c_transfer_size(transfer, of_low_density), layout)
    status = c_transfer_update_weights(transfer, a(1)%view, a(2)%view)
    call finish(a)
  end function

  integer function holor_transfer_high_mass(transfer, field, load, layout) result(status)
    type(holor_transfer), intent(in) :: transfer
    real(c_double), intent(in), target :: field(..)
    real(c_double), intent(inout), target :: load(..)
    integer, intent(in), optional :: layout
    type(argument) :: a(2)
    a(1) = input(field, c_transfer_size(transfer, of_high), layout)
    a(2) = output(load, c_transfer_size(transfer, of_high), layout)
    status = c_transfer_high_mass(transfer, a(1)%view, a(2)%view)
    call finish(a)
  end function

  integer function holor_transfer_low_mass(transfer, field, load, layout) result(status)
    type(holor_transfer), intent(in) :: transfer
    real(c_double), intent(in), target :: field(..)
    real(c_double), intent(inout), target :: load(..)
    integer, intent(in), optional :: layout
    type(argument) :: a(2)
    a(1) = input(field, c_transfer_size(transfer, of_low), layout)
    a(2) = output(load, c_transfer_size(transfer, of_low), layout)
    status = c_transfer_low_mass(transfer, a(1)%view, a(2)%view)
    call finish(a)
  end function

  integer function holor_momentum_restrict(momentum, high_density, high_velocity, &
      low_density, low_velocity, elements, layout) result(status)
    type(holor_momentum), intent(in) :: momentum
    real(c_double), intent(in), target :: high_density(..), high_velocity(..)
    real(c_double), intent(inout), target :: low_density(..), low_velocity(..)
    type(holor_element_set), intent(in), optional :: elements
    integer, intent(in), optional :: layout
    type(argument) :: a(4)
    a(1) = input(high_density, c_momentum_size(momentum, of_high_density), layout)
    a(2) = input(high_velocity, c_momentum_size(momentum, of_high), layout)
    a(3) = output(low_density, c_momentum_size(momentum, of_low_density), layout)
    a(4) = output(low_velocity, c_momentum_size(momentum, of_low), layout)
    status = c_momentum_restrict(momentum, a(1)%view, a(2)%view, a(3)%view, a(4)%view, &
      or_all(elements))
    call finish(a)
  end function

  integer function holor_momentum_prolong(momentum, low_density, low_velocity, &
      high_density, high_velocity, elements, layout) result(status)
    type(holor_momentum), intent(in) :: momentum
    real(c_double), intent(in), target :: low_density(..), low_velocity(..)
    real(c_double), intent(inout), target :: high_density(..), high_velocity(..)
    type(holor_element_set), intent(in), optional :: elements
    integer, intent(in), optional :: layout
    type(argument) :: a(4)
    a(1) = input(low_density, c_momentum_size(momentum, of_low_density), layout)
    a(2) = input(low_velocity, c_momentum_size(momentum, of_low), layout)
    a(3) = output(high_density, c_momentum_size(momentum, of_high_density), layout)
    a(4) = output(high_velocity, c_momentum_size(momentum, of_high), layout)
    status = c_momentum_prolong(momentum, a(1)%view, a(2)%view, a(3)%view, a(4)%view, &
      or_all(elements))
    call finish(a)
  end function

  integer function holor_momentum_update_positions(momentum, positions, layout) result(status)
    type(holor_momentum), intent(in) :: momentum
    real(c_double), intent(in), target :: positions(..)
    integer, intent(in), optional :: layout
    type(argument) :: a(1)
    a(1) = input(positions, c_momentum_size(momentum, of_positions), layout)
    status = c_momentum_update_positions(momentum, a(1)%view)
    call finish(a)
  end function

  integer function holor_field_read(path, space, field, layout) result(status)
    character(*), intent(in) :: path
    type(holor_space), intent(in) :: space
    real(c_double), intent(inout), target :: field(..)
    integer, intent(in), optional :: layout
    type(argument) :: a(1)
    a(1) = output(field, holor_space_size(space), layout)
    status = c_field_read(trim(path) // c_null_char, space, a(1)%view)
    call finish(a)
  end function

  integer function holor_field_read_array(path, array, space, field, layout) result(status)
    character(*), intent(in) :: path, array
    type(holor_space), intent(in) :: space
    real(c_double), intent(inout), target :: field(..)
    integer, intent(in), optional :: layout
    type(argument) :: a(1)
    a(1) = output(field, holor_space_size(space), layout)
    status = c_field_read_array(trim(path) // c_null_char, trim(array) // c_null_char, space, &
      a(1)%view)
    call finish(a)
  end function

  integer function holor_field_read_with_missing(path, space, field, array, fill, layout) result(status)
    use, intrinsic :: ieee_arithmetic, only: ieee_quiet_nan, ieee_value
    character(*), intent(in) :: path
    type(holor_space), intent(in) :: space
    real(c_double), intent(inout), target :: field(..)
    character(*), intent(in), optional :: array
    real(c_double), intent(in), optional :: fill
    integer, intent(in), optional :: layout
    character(:), allocatable :: name
    real(c_double) :: mark
    type(argument) :: a(1)
    name = ''
    if (present(array)) name = trim(array)
    mark = ieee_value(0.0_c_double, ieee_quiet_nan)
    if (present(fill)) mark = fill
    a(1) = output(field, holor_space_size(space), layout)
    status = c_field_read_with_missing(trim(path) // c_null_char, name // c_null_char, mark, space, &
                                       a(1)%view)
    call finish(a)
  end function

  integer function holor_field_write(path, space, field, layout) result(status)
    character(*), intent(in) :: path
    type(holor_space), intent(in) :: space
    real(c_double), intent(in), target :: field(..)
    integer, intent(in), optional :: layout
    type(argument) :: a(1)
    a(1) = input(field, holor_space_size(space), layout)
    status = c_field_write(trim(path) // c_null_char, space, a(1)%view)
    call finish(a)
  end function

  integer function holor_field_write_array(path, array, space, field, layout) result(status)
    character(*), intent(in) :: path, array
    type(holor_space), intent(in) :: space
    real(c_double), intent(in), target :: field(..)
    integer, intent(in), optional :: layout
    type(argument) :: a(1)
    a(1) = input(field, holor_space_size(space), layout)
    status = c_field_write_array(trim(path) // c_null_char, trim(array) // c_null_char, space, &
      a(1)%view)
    call finish(a)
  end function

  type(holor_element_set) function or_all(elements) result(chosen)
    type(holor_element_set), intent(in), optional :: elements
    if (present(elements)) chosen = elements
  end function
end module
