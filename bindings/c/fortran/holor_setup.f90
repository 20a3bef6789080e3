! Meshes, spaces and options from Fortran's arrays and strings. Indices count from 1.
module holor_setup
  use, intrinsic :: iso_c_binding
  use holor_direct
  use holor_views, only: misshapen
  use holor_wrapped
  implicit none
  private :: message_bytes, or_defaults, rectilinear_2d, rectilinear_3d

  integer, parameter :: message_bytes = 2048

  interface holor_mesh_rectilinear
    module procedure holor_mesh_rectilinear, rectilinear_2d, rectilinear_3d
  end interface

contains

  ! The functions whose only arrays are strings and plain lists of reals.
  include 'wrappers.inc'

  function holor_last_error() result(message)
    character(:), allocatable :: message
    character(kind=c_char), pointer :: text(:)
    integer :: length
    call c_f_pointer(c_last_error(), text, [message_bytes])
    length = findloc(text, c_null_char, 1) - 1
    message = transfer(text(:length), repeat(' ', length))
    if (scan(message, '0123456789') > 0) message = message // ' (Any indices here count from 0.)'
  end function

  integer function holor_mesh_box(cells, mesh, periodic) result(status)
    integer, intent(in) :: cells(:)
    type(holor_mesh), intent(out) :: mesh
    logical, intent(in), optional :: periodic(:)
    if (.not. present(periodic)) then
      status = c_mesh_box(size(cells), cells, mesh)
    else if (size(periodic) < size(cells)) then
      status = misshapen('periodic(size(cells))')
    else
      status = c_mesh_box_periodic(size(cells), cells, merge(1, 0, periodic), mesh)
    end if
  end function

  integer function holor_mesh_rectilinear(x, mesh) result(status)
    real(c_double), intent(in) :: x(:)
    type(holor_mesh), intent(out) :: mesh
    status = rectilinear_2d(x, [real(c_double) ::], mesh)
  end function

  integer function rectilinear_2d(x, y, mesh) result(status)
    real(c_double), intent(in) :: x(:), y(:)
    type(holor_mesh), intent(out) :: mesh
    status = rectilinear_3d(x, y, [real(c_double) ::], mesh)
  end function

  integer function rectilinear_3d(x, y, z, mesh) result(status)
    real(c_double), intent(in) :: x(:), y(:), z(:)
    type(holor_mesh), intent(out) :: mesh
    status = c_mesh_rectilinear(x, size(x, kind=c_int64_t), y, size(y, kind=c_int64_t), &
                                z, size(z, kind=c_int64_t), mesh)
  end function

  integer function holor_mesh_refine(mesh, splits, fine) result(status)
    type(holor_mesh), intent(in) :: mesh
    integer, intent(in) :: splits(:)
    type(holor_mesh), intent(out) :: fine
    status = c_mesh_refine(mesh, splits, size(splits, kind=c_int64_t), fine)
  end function

  integer function holor_mesh_adapt(mesh, splits, coarsen, next) result(status)
    type(holor_mesh), intent(in) :: mesh
    integer, intent(in) :: splits(:)
    logical, intent(in) :: coarsen(:)
    type(holor_mesh), intent(out) :: next
    integer :: flags(size(coarsen))
    integer(c_int64_t) :: length
    flags = merge(1, 0, coarsen)
    ! Of two different lengths, the library is told the wrong one.
    length = size(splits, kind=c_int64_t)
    if (length == holor_mesh_element_count(mesh)) length = size(coarsen, kind=c_int64_t)
    status = c_mesh_adapt(mesh, splits, flags, length, next)
  end function

  integer function holor_mesh_level(mesh, element) result(level)
    type(holor_mesh), intent(in) :: mesh
    integer, intent(in) :: element
    level = c_mesh_level(mesh, int(element - 1, c_int64_t))
  end function

  ! vertices(coordinate, vertex)
  integer function holor_mesh_builder_create(vertices, builder) result(status)
    real(c_double), intent(in) :: vertices(:, :)
    type(holor_mesh_builder), intent(out) :: builder
    status = c_mesh_builder_create(size(vertices, 1), vertices, &
                                   size(vertices, kind=c_int64_t), builder)
  end function

  ! corners(corner, element)
  integer function holor_mesh_builder_add(builder, shape, corners) result(status)
    type(holor_mesh_builder), intent(in) :: builder
    integer, intent(in) :: shape, corners(:, :)
    integer, parameter :: counts(HOLOR_SEGMENT:HOLOR_PYRAMID) = [2, 3, 4, 4, 6, 8, 5]
    if (shape >= HOLOR_SEGMENT .and. shape <= HOLOR_PYRAMID .and. size(corners) > 0) then
      if (size(corners, 1) /= counts(shape)) then
        status = misshapen('(corners of one element, elements)')
        return
      end if
    end if
    status = c_mesh_builder_add(builder, shape, corners - 1, size(corners, kind=c_int64_t))
  end function

  integer function holor_mesh_builder_add_polygon(builder, corners) result(status)
    type(holor_mesh_builder), intent(in) :: builder
    integer, intent(in) :: corners(:)
    status = c_mesh_builder_add_polygon(builder, corners - 1, size(corners, kind=c_int64_t))
  end function

  ! The corners run face by face.
  integer function holor_mesh_builder_add_polyhedron(builder, corners, face_sizes) result(status)
    type(holor_mesh_builder), intent(in) :: builder
    integer, intent(in) :: corners(:), face_sizes(:)
    status = c_mesh_builder_add_polyhedron(builder, corners - 1, size(corners, kind=c_int64_t), &
                                           face_sizes, size(face_sizes, kind=c_int64_t))
  end function

  ! nodes(coordinate, node), element by element
  integer function holor_mesh_builder_nodes(builder, degree, nodes) result(status)
    type(holor_mesh_builder), intent(in) :: builder
    integer, intent(in) :: degree
    real(c_double), intent(in) :: nodes(:, :)
    if (size(nodes, 1) > 3) then
      status = misshapen('(coordinates, nodes)')
      return
    end if
    status = c_mesh_builder_nodes(builder, degree, nodes, size(nodes, kind=c_int64_t))
  end function

  ! With mpi_f08, the communicator is comm%mpi_val.
  integer function holor_mesh_builder_distributed(builder, communicator, globals) result(status)
    type(holor_mesh_builder), intent(in) :: builder
    integer, intent(in) :: communicator
    integer(c_int64_t), intent(in) :: globals(:)
    status = c_mesh_builder_distributed(builder, communicator, globals, &
                                        size(globals, kind=c_int64_t))
  end function

  ! dofs(node, element), or one list of them all; points(coordinate, value)
  integer function holor_space_from_nodes(mesh, dofs, points, space) result(status)
    type(holor_mesh), intent(in) :: mesh
    integer, intent(in) :: dofs(..)
    real(c_double), intent(in) :: points(:, :)
    type(holor_space), intent(out) :: space
    integer, allocatable :: indices(:)
    select rank (dofs)
    rank (1)
      indices = dofs
    rank (2)
      indices = pack(dofs, .true.)
    rank default
      status = misshapen('(nodes of one element, elements), or be one list')
      return
    end select
    if (size(points, 1) > 3) then
      status = misshapen('(coordinates, values)')
      return
    end if
    status = c_space_from_nodes(mesh, indices - 1, size(indices, kind=c_int64_t), points, &
                                size(points, kind=c_int64_t), space)
  end function

  integer function holor_space_numbered(space, dofs, length, numbered) result(status)
    type(holor_space), intent(in) :: space
    integer, intent(in) :: dofs(:), length
    type(holor_space), intent(out) :: numbered
    status = c_space_numbered(space, dofs - 1, size(dofs, kind=c_int64_t), &
                              int(length, c_int64_t), numbered)
  end function

  ! A node that hangs gets 0.
  integer function holor_space_dofs(space, dofs) result(status)
    type(holor_space), intent(in) :: space
    integer, intent(inout) :: dofs(:)
    status = c_space_dofs(space, dofs, size(dofs, kind=c_int64_t))
    if (status == HOLOR_OK) dofs = dofs + 1
  end function

  ! points(coordinate, value)
  integer function holor_space_points(space, points) result(status)
    type(holor_space), intent(in) :: space
    real(c_double), intent(inout) :: points(:, :)
    if (size(points, 2) /= holor_space_size(space) .and. holor_space_size(space) > 0) then
      status = misshapen('(coordinates, values)')
      return
    end if
    status = c_space_points(space, points, size(points, kind=c_int64_t))
  end function

  ! points(coordinate, point)
  integer function holor_space_evaluate(space, field, points, values) result(status)
    type(holor_space), intent(in) :: space
    real(c_double), intent(in) :: field(:), points(:, :)
    real(c_double), intent(inout) :: values(:)
    if (size(points, 2) /= size(values)) then
      status = misshapen('(coordinates, size(values))')
      return
    end if
    status = c_space_evaluate(space, field, size(field, kind=c_int64_t), &
                              points, size(points, kind=c_int64_t), &
                              values, size(values, kind=c_int64_t))
  end function

  integer function holor_subcells_needed(high, low_degree, low_continuous, nodes) result(n)
    type(holor_space), intent(in) :: high
    integer, intent(in) :: low_degree, nodes
    logical, intent(in) :: low_continuous
    n = c_subcells_needed(high, low_degree, merge(1, 0, low_continuous), nodes)
  end function

  integer function holor_element_set_assign(set, elements) result(status)
    type(holor_element_set), intent(in) :: set
    integer, intent(in) :: elements(:)
    status = c_element_set_assign_from(set, elements, size(elements, kind=c_int64_t), 1)
  end function

  integer function holor_options_lumped(options, lumped) result(status)
    type(holor_options), intent(in) :: options
    logical, intent(in) :: lumped
    status = c_options_lumped(options, merge(1, 0, lumped))
  end function

  integer function holor_options_component_bounds(options, component, min, max) result(status)
    type(holor_options), intent(in) :: options
    integer, intent(in) :: component
    real(c_double), intent(in) :: min, max
    status = c_options_component_bounds(options, component - 1, min, max)
  end function

  ! The labels are no indices, so they pass as they are.
  integer function holor_options_regions(options, source, target) result(status)
    type(holor_options), intent(in) :: options
    integer, intent(in) :: source(:), target(:)
    status = c_options_regions(options, source, size(source, kind=c_int64_t), &
                               target, size(target, kind=c_int64_t))
  end function

  integer function holor_transfer_between(high, low, transfer, options) result(status)
    type(holor_space), intent(in) :: high, low
    type(holor_transfer), intent(out) :: transfer
    type(holor_options), intent(in), optional :: options
    status = c_transfer_between(high, low, or_defaults(options), transfer)
  end function

  integer function holor_transfer_across(source, target, transfer, options) result(status)
    type(holor_space), intent(in) :: source, target
    type(holor_transfer), intent(out) :: transfer
    type(holor_options), intent(in), optional :: options
    status = c_transfer_across(source, target, or_defaults(options), transfer)
  end function

  logical function holor_transfer_can_prolong(transfer) result(can)
    type(holor_transfer), intent(in) :: transfer
    can = c_transfer_can_prolong(transfer) == 1
  end function

  integer function holor_matrix_get(matrix, row_starts, column_indices, values) result(status)
    type(holor_matrix), intent(in) :: matrix
    integer, intent(inout) :: row_starts(:), column_indices(:)
    real(c_double), intent(inout) :: values(:)
    status = c_matrix_get(matrix, row_starts, size(row_starts, kind=c_int64_t), column_indices, &
                          values, merge(size(values, kind=c_int64_t), -1_c_int64_t, &
                                        size(values) == size(column_indices)))
    if (status /= HOLOR_OK) return
    row_starts = row_starts + 1
    column_indices = column_indices + 1
  end function

  integer function holor_momentum_between(high_density, low_density, high_velocity, low_velocity, &
      momentum, density_options, velocity_options) result(status)
    type(holor_space), intent(in) :: high_density, low_density, high_velocity, low_velocity
    type(holor_momentum), intent(out) :: momentum
    type(holor_options), intent(in), optional :: density_options, velocity_options
    status = c_momentum_between(high_density, low_density, or_defaults(density_options), &
                                high_velocity, low_velocity, or_defaults(velocity_options), &
                                momentum)
  end function

  integer function holor_momentum_across(source_density, target_density, source_velocity, &
      target_velocity, momentum, density_options, velocity_options) result(status)
    type(holor_space), intent(in) :: source_density, target_density, source_velocity, target_velocity
    type(holor_momentum), intent(out) :: momentum
    type(holor_options), intent(in), optional :: density_options, velocity_options
    status = c_momentum_across(source_density, target_density, or_defaults(density_options), &
                               source_velocity, target_velocity, or_defaults(velocity_options), &
                               momentum)
  end function

  type(holor_options) function or_defaults(options) result(chosen)
    type(holor_options), intent(in), optional :: options
    if (present(options)) chosen = options
  end function
end module
