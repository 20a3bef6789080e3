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
    type(view) :: v(2)
    v(1) = view_of(high, c_transfer_size(transfer, of_high), layout)
    v(2) = view_of(low, c_transfer_size(transfer, of_low), layout)
    status = c_restrict_view(transfer, v(1), v(2), or_all(elements))
    status = explained(status, v)
  end function

  integer function holor_prolong(transfer, low, high, elements, layout) result(status)
    type(holor_transfer), intent(in) :: transfer
    real(c_double), intent(in), target :: low(..)
    real(c_double), intent(inout), target :: high(..)
    type(holor_element_set), intent(in), optional :: elements
    integer, intent(in), optional :: layout
    type(view) :: v(2)
    v(1) = view_of(low, c_transfer_size(transfer, of_low), layout)
    v(2) = view_of(high, c_transfer_size(transfer, of_high), layout)
    status = c_prolong_view(transfer, v(1), v(2), or_all(elements))
    status = explained(status, v)
  end function

  integer function holor_restrict_transpose(transfer, low, high, layout) result(status)
    type(holor_transfer), intent(in) :: transfer
    real(c_double), intent(in), target :: low(..)
    real(c_double), intent(inout), target :: high(..)
    integer, intent(in), optional :: layout
    type(view) :: v(2)
    v(1) = view_of(low, c_transfer_size(transfer, of_low), layout)
    v(2) = view_of(high, c_transfer_size(transfer, of_high), layout)
    status = c_restrict_transpose_view(transfer, v(1), v(2))
    status = explained(status, v)
  end function

  integer function holor_prolong_transpose(transfer, high, low, layout) result(status)
    type(holor_transfer), intent(in) :: transfer
    real(c_double), intent(in), target :: high(..)
    real(c_double), intent(inout), target :: low(..)
    integer, intent(in), optional :: layout
    type(view) :: v(2)
    v(1) = view_of(high, c_transfer_size(transfer, of_high), layout)
    v(2) = view_of(low, c_transfer_size(transfer, of_low), layout)
    status = c_prolong_transpose_view(transfer, v(1), v(2))
    status = explained(status, v)
  end function

  integer function holor_prolong_from_guess(transfer, low, high, layout) result(status)
    type(holor_transfer), intent(in) :: transfer
    real(c_double), intent(in), target :: low(..)
    real(c_double), intent(inout), target :: high(..)
    integer, intent(in), optional :: layout
    type(view) :: v(2)
    v(1) = view_of(low, c_transfer_size(transfer, of_low), layout)
    v(2) = view_of(high, c_transfer_size(transfer, of_high), layout)
    status = c_prolong_from_guess_view(transfer, v(1), v(2))
    status = explained(status, v)
  end function

  integer function holor_transfer_update_positions(transfer, positions, layout) result(status)
    type(holor_transfer), intent(in) :: transfer
    real(c_double), intent(in), target :: positions(..)
    integer, intent(in), optional :: layout
    type(view) :: v(1)
    v(1) = view_of(positions, c_transfer_size(transfer, of_positions), layout)
    status = c_transfer_update_positions(transfer, v(1))
    status = explained(status, v)
  end function

  integer function holor_transfer_update_bounds(transfer, min, max, layout) result(status)
    type(holor_transfer), intent(in) :: transfer
    real(c_double), intent(in), target :: min(..), max(..)
    integer, intent(in), optional :: layout
    type(view) :: v(2)
    v(1) = view_of(min, c_transfer_size(transfer, of_bounds), layout)
    v(2) = view_of(max, c_transfer_size(transfer, of_bounds), layout)
    status = c_transfer_update_bounds(transfer, v(1), v(2))
    status = explained(status, v)
  end function

  integer function holor_transfer_update_weights(transfer, high, low, layout) result(status)
    type(holor_transfer), intent(in) :: transfer
    real(c_double), intent(in), target :: high(..), low(..)
    integer, intent(in), optional :: layout
    type(view) :: v(2)
    v(1) = view_of(high, c_transfer_size(transfer, of_high_density), layout)
    v(2) = view_of(low, c_transfer_size(transfer, of_low_density), layout)
    status = c_transfer_update_weights(transfer, v(1), v(2))
    status = explained(status, v)
  end function

  integer function holor_transfer_high_mass(transfer, field, load, layout) result(status)
    type(holor_transfer), intent(in) :: transfer
    real(c_double), intent(in), target :: field(..)
    real(c_double), intent(inout), target :: load(..)
    integer, intent(in), optional :: layout
    type(view) :: v(2)
    v(1) = view_of(field, c_transfer_size(transfer, of_high), layout)
    v(2) = view_of(load, c_transfer_size(transfer, of_high), layout)
    status = c_transfer_high_mass(transfer, v(1), v(2))
    status = explained(status, v)
  end function

  integer function holor_transfer_low_mass(transfer, field, load, layout) result(status)
    type(holor_transfer), intent(in) :: transfer
    real(c_double), intent(in), target :: field(..)
    real(c_double), intent(inout), target :: load(..)
    integer, intent(in), optional :: layout
    type(view) :: v(2)
    v(1) = view_of(field, c_transfer_size(transfer, of_low), layout)
    v(2) = view_of(load, c_transfer_size(transfer, of_low), layout)
    status = c_transfer_low_mass(transfer, v(1), v(2))
    status = explained(status, v)
  end function

  integer function holor_momentum_restrict(momentum, high_density, high_velocity, &
      low_density, low_velocity, elements, layout) result(status)
    type(holor_momentum), intent(in) :: momentum
    real(c_double), intent(in), target :: high_density(..), high_velocity(..)
    real(c_double), intent(inout), target :: low_density(..), low_velocity(..)
    type(holor_element_set), intent(in), optional :: elements
    integer, intent(in), optional :: layout
    type(view) :: v(4)
    v(1) = view_of(high_density, c_momentum_size(momentum, of_high_density), layout)
    v(2) = view_of(high_velocity, c_momentum_size(momentum, of_high), layout)
    v(3) = view_of(low_density, c_momentum_size(momentum, of_low_density), layout)
    v(4) = view_of(low_velocity, c_momentum_size(momentum, of_low), layout)
    status = c_momentum_restrict(momentum, v(1), v(2), v(3), v(4), or_all(elements))
    status = explained(status, v)
  end function

  integer function holor_momentum_prolong(momentum, low_density, low_velocity, &
      high_density, high_velocity, elements, layout) result(status)
    type(holor_momentum), intent(in) :: momentum
    real(c_double), intent(in), target :: low_density(..), low_velocity(..)
    real(c_double), intent(inout), target :: high_density(..), high_velocity(..)
    type(holor_element_set), intent(in), optional :: elements
    integer, intent(in), optional :: layout
    type(view) :: v(4)
    v(1) = view_of(low_density, c_momentum_size(momentum, of_low_density), layout)
    v(2) = view_of(low_velocity, c_momentum_size(momentum, of_low), layout)
    v(3) = view_of(high_density, c_momentum_size(momentum, of_high_density), layout)
    v(4) = view_of(high_velocity, c_momentum_size(momentum, of_high), layout)
    status = c_momentum_prolong(momentum, v(1), v(2), v(3), v(4), or_all(elements))
    status = explained(status, v)
  end function

  integer function holor_momentum_update_positions(momentum, positions, layout) result(status)
    type(holor_momentum), intent(in) :: momentum
    real(c_double), intent(in), target :: positions(..)
    integer, intent(in), optional :: layout
    type(view) :: v(1)
    v(1) = view_of(positions, c_momentum_size(momentum, of_positions), layout)
    status = c_momentum_update_positions(momentum, v(1))
    status = explained(status, v)
  end function

  integer function holor_field_read(path, space, field, layout) result(status)
    character(*), intent(in) :: path
    type(holor_space), intent(in) :: space
    real(c_double), intent(inout), target :: field(..)
    integer, intent(in), optional :: layout
    type(view) :: v(1)
    v(1) = view_of(field, holor_space_size(space), layout)
    status = c_field_read(trim(path) // c_null_char, space, v(1))
    status = explained(status, v)
  end function

  integer function holor_field_read_array(path, array, space, field, layout) result(status)
    character(*), intent(in) :: path, array
    type(holor_space), intent(in) :: space
    real(c_double), intent(inout), target :: field(..)
    integer, intent(in), optional :: layout
    type(view) :: v(1)
    v(1) = view_of(field, holor_space_size(space), layout)
    status = c_field_read_array(trim(path) // c_null_char, trim(array) // c_null_char, space, v(1))
    status = explained(status, v)
  end function

  integer function holor_field_write(path, space, field, layout) result(status)
    character(*), intent(in) :: path
    type(holor_space), intent(in) :: space
    real(c_double), intent(in), target :: field(..)
    integer, intent(in), optional :: layout
    type(view) :: v(1)
    v(1) = view_of(field, holor_space_size(space), layout)
    status = c_field_write(trim(path) // c_null_char, space, v(1))
    status = explained(status, v)
  end function

  type(holor_element_set) function or_all(elements) result(chosen)
    type(holor_element_set), intent(in), optional :: elements
    if (present(elements)) chosen = elements
  end function
end module
