/*
 * Holor moves a field between a high-order finite element space and a low-order space on a finer
 * mesh, both ways, keeping its mass and its order of accuracy.
 *
 * A function that fails returns a status other than HOLOR_OK, or -1 if it returns a number, and
 * holor_last_error() says why. A handle that it was to make is then null. Indices count from 0, and
 * lengths count values, not bytes. Handles may be freed in any order, and freeing a null one does
 * nothing. Any thread may call, but a transfer serves one call at a time. The first call starts a
 * JVM, or joins the one that the process has.
 *
 * Each function does what the Java method of that name does. The manual has the details.
 */
#ifndef HOLOR_H
#define HOLOR_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

typedef enum holor_status {
  HOLOR_OK = 0,
  HOLOR_BAD_ARGUMENT,
  HOLOR_BAD_STATE, /* the transfer cannot do that, or its solve fails */
  HOLOR_BAD_FILE,
  HOLOR_OUT_OF_MEMORY,
  HOLOR_INTERNAL_ERROR,
  HOLOR_NO_JVM
} holor_status;

/* Vertices are in the order of Gmsh's and MFEM's. */
typedef enum holor_shape {
  HOLOR_SEGMENT,
  HOLOR_TRIANGLE,
  HOLOR_QUADRILATERAL,
  HOLOR_TETRAHEDRON,
  HOLOR_WEDGE,
  HOLOR_HEXAHEDRON,
  HOLOR_PYRAMID,
  HOLOR_POLYGON,   /* see holor_mesh_builder_add_polygon */
  HOLOR_POLYHEDRON /* see holor_mesh_builder_add_polyhedron */
} holor_shape;

/* Where the cuts between subcells lie. */
typedef enum holor_node_set {
  HOLOR_GAUSS_LOBATTO,
  HOLOR_CHEBYSHEV_LOBATTO,
  HOLOR_GAUSS,
  HOLOR_CHEBYSHEV,
  HOLOR_UNIFORM
} holor_node_set;

/* The directions in which an element is halved. */
typedef enum holor_split {
  HOLOR_SPLIT_NONE,
  HOLOR_SPLIT_X,
  HOLOR_SPLIT_Y,
  HOLOR_SPLIT_Z,
  HOLOR_SPLIT_XY,
  HOLOR_SPLIT_XZ,
  HOLOR_SPLIT_YZ,
  HOLOR_SPLIT_ALL
} holor_split;

typedef enum holor_basis {
  HOLOR_BASIS_GAUSS,
  HOLOR_BASIS_GAUSS_LOBATTO,
  HOLOR_BASIS_BERNSTEIN,
  HOLOR_BASIS_UNIFORM,
  HOLOR_BASIS_LEGENDRE
} holor_basis;

typedef enum holor_preconditioner {
  HOLOR_DIAGONAL,
  HOLOR_ELEMENT,
  HOLOR_GRID,
  HOLOR_AUTO
} holor_preconditioner;

typedef enum holor_invariant {
  HOLOR_MASS,
  HOLOR_CONSTANTS,
  HOLOR_OVERLAP_MASS, /* zero outside the source */
  HOLOR_OVERLAP_MEAN  /* fitted to the covered part, and NaN where there is none */
} holor_invariant;

typedef struct holor_mesh holor_mesh;
typedef struct holor_mesh_builder holor_mesh_builder;
typedef struct holor_space holor_space;
typedef struct holor_element_set holor_element_set;
typedef struct holor_options holor_options;
typedef struct holor_transfer holor_transfer;
typedef struct holor_momentum holor_momentum;
typedef struct holor_matrix holor_matrix;

/* Functions of a point. x has three coordinates, of which those that the mesh lacks are 0. */
typedef double (*holor_function)(const double *x, void *context);
typedef void (*holor_map)(const double *x, double *image, void *context);

/* A field in the caller's memory: value i of component c is at i * value_stride + c *
 * component_stride. */
typedef struct holor_view {
  double *data; /* an input is only read */
  int64_t size; /* the values in one component */
  int components;
  int64_t value_stride;
  int64_t component_stride;
} holor_view;

/* x y x y x y */
holor_view holor_interleaved(const double *data, int64_t size, int components);
/* x x x y y y */
holor_view holor_blocks(const double *data, int64_t size, int components);

/* The message of this thread's last failure. It is never null. */
const char *holor_last_error(void);

/* Meshes */

/* The unit interval, square or cube, with so many elements along each direction. */
holor_status holor_mesh_box(int dimension, const int *cells, holor_mesh **mesh);
holor_status holor_mesh_box_periodic(int dimension, const int *cells, const int *periodic,
                                     holor_mesh **mesh);
/* The boxes between the cuts along each axis, which all rise or all fall. Elements run x fastest.
 * In fewer than three dimensions, the last axes have the length 0. */
holor_status holor_mesh_rectilinear(const double *x, int64_t x_length, const double *y,
                                    int64_t y_length, const double *z, int64_t z_length,
                                    holor_mesh **mesh);
/* The cells between meridians and true parallels, on the unit sphere. Their edges are in degrees,
 * rising or falling, from any meridian. Longitude runs fastest. */
holor_status holor_mesh_lat_lon(const double *longitudes, int64_t longitudes_length,
                                const double *latitudes, int64_t latitudes_length,
                                holor_mesh **mesh);
/* The equiangular one of radius 1, with n by n quadrilaterals on each face. The faces are those
 * about +x, +y, -x, -y, -z and +z in turn. */
holor_status holor_mesh_cubed_sphere(int n, holor_mesh **mesh);
/* An MFEM, Gmsh or VTK file. Warnings go to standard error. */
holor_status holor_mesh_read(const char *path, holor_mesh **mesh);
holor_status holor_mesh_read_periodic(const char *path, holor_mesh **mesh);
holor_status holor_mesh_write(const holor_mesh *mesh, const char *path);
holor_status holor_mesh_curved(const holor_mesh *mesh, int degree, holor_map map, void *context,
                               holor_mesh **curved);
holor_status holor_mesh_subdivide(const holor_mesh *mesh, int n, holor_node_set nodes,
                                  holor_mesh **fine);
/* splits has a holor_split for each element. */
holor_status holor_mesh_refine(const holor_mesh *mesh, const int *splits, int64_t length,
                               holor_mesh **fine);
/* Refines and coarsens in one step. A family of children is merged if coarsen is not 0 for all of
 * them, and none is to be split. */
holor_status holor_mesh_adapt(const holor_mesh *mesh, const int *splits, const int *coarsen,
                              int64_t length, holor_mesh **next);
/* How often an element has been split by those two. */
int holor_mesh_level(const holor_mesh *mesh, int64_t element);
holor_status holor_mesh_straightened(const holor_mesh *mesh, holor_mesh **straight);
int holor_mesh_dimension(const holor_mesh *mesh);
int holor_mesh_space_dimension(const holor_mesh *mesh);
int64_t holor_mesh_element_count(const holor_mesh *mesh);
holor_status holor_mesh_volume(const holor_mesh *mesh, double *volume);
void holor_mesh_free(holor_mesh *mesh);

/* A mesh from the caller's arrays, which are copied. Coordinates run vertex by vertex. */
holor_status holor_mesh_builder_create(int space_dimension, const double *vertices, int64_t length,
                                       holor_mesh_builder **builder);
holor_status holor_mesh_builder_add(holor_mesh_builder *builder, holor_shape shape,
                                    const int *corners, int64_t length);
/* One polygon, convex or not: its vertices in order round it. */
holor_status holor_mesh_builder_add_polygon(holor_mesh_builder *builder, const int *corners,
                                            int64_t length);
/* One polyhedron, convex or not: the vertices round each face, face by face, and how many each face
 * has. */
holor_status holor_mesh_builder_add_polyhedron(holor_mesh_builder *builder, const int *corners,
                                               int64_t length, const int *face_sizes,
                                               int64_t face_count);
/* Curves the elements: the coordinates of each one's Gauss-Lobatto nodes, x fastest. */
holor_status holor_mesh_builder_nodes(holor_mesh_builder *builder, int degree, const double *nodes,
                                      int64_t length);
/* The vertices lie on a sphere about the origin, and the edges are great circles. */
holor_status holor_mesh_builder_on_sphere(holor_mesh_builder *builder);
/* Makes these elements one rank's part. It is collective. communicator is MPI_Comm_c2f(comm).
   A builder with no vertices and no elements makes an empty part. */
holor_status holor_mesh_builder_distributed(holor_mesh_builder *builder, int communicator,
                                            const int64_t *global_vertices, int64_t length);
holor_status holor_mesh_builder_build(holor_mesh_builder *builder, holor_mesh **mesh);
void holor_mesh_builder_free(holor_mesh_builder *builder);

/* Spaces */

/* In the Gauss-Lobatto basis. */
holor_status holor_space_continuous(const holor_mesh *mesh, int degree, holor_space **space);
/* In the Gauss basis. Degree 0 holds the elements' means. */
holor_status holor_space_discontinuous(const holor_mesh *mesh, int degree, holor_space **space);
holor_status holor_space_continuous_in(const holor_mesh *mesh, int degree, holor_basis basis,
                                       holor_space **space);
holor_status holor_space_discontinuous_in(const holor_mesh *mesh, int degree, holor_basis basis,
                                          holor_space **space);
/* Another code's Lagrange space. dofs holds the indices of each element's values, in any order
 * within the element, and points the coordinates of each value, value by value. */
holor_status holor_space_from_nodes(const holor_mesh *mesh, const int *dofs, int64_t node_count,
                                    const double *points, int64_t length, holor_space **space);
/* The caller's numbering: for each node of each element, x fastest, its index in a field of this
 * size. */
holor_status holor_space_numbered(const holor_space *space, const int *dofs, int64_t node_count,
                                  int64_t size, holor_space **numbered);
/* The values in one component of a field. */
int64_t holor_space_size(const holor_space *space);
/* The nodes of all elements, with a shared one counted in each. */
int64_t holor_space_node_count(const holor_space *space);
/* For each of those, its index in a field; -1 if it hangs. */
holor_status holor_space_dofs(const holor_space *space, int *dofs, int64_t node_count);
/* The coordinates of each value, value by value. */
holor_status holor_space_points(const holor_space *space, double *points, int64_t length);
holor_status holor_space_interpolate(const holor_space *space, holor_function f, void *context,
                                     double *field, int64_t length);
holor_status holor_space_project(const holor_space *space, holor_function f, void *context,
                                 double *field, int64_t length);
/* A field's value at each point, or NaN outside the mesh. Coordinates run point by point. */
holor_status holor_space_evaluate(const holor_space *space, const double *field, int64_t length,
                                  const double *points, int64_t points_length, double *values,
                                  int64_t values_length);
holor_status holor_space_integral(const holor_space *space, const double *field, int64_t length,
                                  double *integral);
/* Gives each value that ranks share that of the lowest. */
holor_status holor_space_synchronize(const holor_space *space, double *field, int64_t length);
/* The least n for holor_mesh_subdivide with which P exists. */
int holor_subcells_needed(const holor_space *high, int low_degree, int low_continuous,
                          holor_node_set nodes);
void holor_space_free(holor_space *space);

/* A .gf, .npy, .csv, VTK or Gmsh file. */
holor_status holor_field_read(const char *path, const holor_space *space, holor_view field);
/* One of the arrays of a VTK file, or of the views of a Gmsh file. */
holor_status holor_field_read_array(const char *path, const char *array, const holor_space *space,
                                    holor_view field);
/* The same where values may be missing: NaN is taken, and fill becomes NaN. fill may be NaN itself,
 * and array null or empty if the file holds one field. */
holor_status holor_field_read_with_missing(const char *path, const char *array, double fill,
                                           const holor_space *space, holor_view field);
holor_status holor_field_write(const char *path, const holor_space *space, holor_view field);
/* A .vtu file, in which the field's array has this name. */
holor_status holor_field_write_array(const char *path, const char *array, const holor_space *space,
                                     holor_view field);

/* Sets of coarse elements, such as the troubled cells */

holor_status holor_element_set_on(const holor_mesh *mesh, holor_element_set **set);
holor_status holor_element_set_assign(holor_element_set *set, const int *elements, int64_t count);
int64_t holor_element_set_size(const holor_element_set *set);
void holor_element_set_free(holor_element_set *set);

/* Options. Their values are checked when a transfer is made, which copies them. */

holor_status holor_options_create(holor_options **options);
holor_status holor_options_threads(holor_options *options, int count);
holor_status holor_options_tolerance(holor_options *options, double tolerance);
holor_status holor_options_max_iterations(holor_options *options, int count);
holor_status holor_options_preconditioner(holor_options *options, holor_preconditioner choice);
holor_status holor_options_keep(holor_options *options, holor_invariant choice);
holor_status holor_options_lumped(holor_options *options, int lumped);
holor_status holor_options_weights(holor_options *options, const holor_space *high_space,
                                   const double *high, int64_t high_length,
                                   const holor_space *low_space, const double *low,
                                   int64_t low_length);
/* A moving transfer calls the function again at each move, so its context must last as long. */
holor_status holor_options_weight(holor_options *options, holor_function weight, void *context);
/* Either may be infinite. */
holor_status holor_options_bounds(holor_options *options, double min, double max);
holor_status holor_options_component_bounds(holor_options *options, int component, double min,
                                            double max);
holor_status holor_options_element_bounds(holor_options *options);
holor_status holor_options_monotone(holor_options *options);
holor_status holor_options_moving(holor_options *options, const holor_space *positions);
holor_status holor_options_allow_fewer_subcells(holor_options *options);
/* A remap then stores no blocks, and integrates again in each call. */
holor_status holor_options_matrix_free(holor_options *options);
/* A remap leaves out each source element that holds NaN, for that call and component. */
holor_status holor_options_skip_missing(holor_options *options);
/* A label for each element of a remap's two meshes. Elements trade only within one label. */
holor_status holor_options_regions(holor_options *options, const int *source, int64_t source_length,
                                   const int *target, int64_t target_length);
/* The values of a remap are totals for each cell, and their sum is kept. */
holor_status holor_options_totals(holor_options *options);
/* A remap first recovers a polynomial of degree 1 to 3 from a source of means. */
holor_status holor_options_reconstruct(holor_options *options, int degree);
/* The components stay in [0, 1] and add up to 1, and each keeps its mass. */
holor_status holor_options_fractions(holor_options *options);
/* The space of a remap repeats after a length along each axis. 0, or none, means that it does not.
 */
holor_status holor_options_period(holor_options *options, const double *lengths, int64_t count);
/* How far apart a remap's two meshes of a surface or a curve may lie. The default follows from the
 * sizes of the elements. */
holor_status holor_options_gap(holor_options *options, double distance);
void holor_options_free(holor_options *options);

/* Transfers. The input comes first, and the output second. */

/* Null options are the defaults. */
holor_status holor_transfer_between(const holor_space *high, const holor_space *low,
                                    const holor_options *options, holor_transfer **transfer);
/* Between any two meshes. The source plays the high space, and the target the low one. */
holor_status holor_transfer_across(const holor_space *source, const holor_space *target,
                                   const holor_options *options, holor_transfer **transfer);

holor_status holor_restrict(holor_transfer *transfer, const double *high, int64_t high_length,
                            double *low, int64_t low_length);
holor_status holor_prolong(holor_transfer *transfer, const double *low, int64_t low_length,
                           double *high, int64_t high_length);
holor_status holor_restrict_transpose(holor_transfer *transfer, const double *low,
                                      int64_t low_length, double *high, int64_t high_length);
holor_status holor_prolong_transpose(holor_transfer *transfer, const double *high,
                                     int64_t high_length, double *low, int64_t low_length);
/* Starts the solve from what the output holds. */
holor_status holor_prolong_from_guess(holor_transfer *transfer, const double *low,
                                      int64_t low_length, double *high, int64_t high_length);

/* The same for any components. Null elements stand for the whole mesh. */
holor_status holor_restrict_view(holor_transfer *transfer, holor_view high, holor_view low,
                                 const holor_element_set *elements);
holor_status holor_prolong_view(holor_transfer *transfer, holor_view low, holor_view high,
                                const holor_element_set *elements);
holor_status holor_restrict_transpose_view(holor_transfer *transfer, holor_view low,
                                           holor_view high);
holor_status holor_prolong_transpose_view(holor_transfer *transfer, holor_view high,
                                          holor_view low);
holor_status holor_prolong_from_guess_view(holor_transfer *transfer, holor_view low,
                                           holor_view high);

holor_status holor_transfer_update_positions(holor_transfer *transfer, holor_view positions);
/* Each has a value for each coarse element and component. */
holor_status holor_transfer_update_bounds(holor_transfer *transfer, holor_view min, holor_view max);
holor_status holor_transfer_update_weights(holor_transfer *transfer, holor_view high,
                                           holor_view low);

/* load = M field, under any weight and on the mesh as it has moved. These work on copies. */
holor_status holor_transfer_high_mass(holor_transfer *transfer, holor_view field, holor_view load);
holor_status holor_transfer_low_mass(holor_transfer *transfer, holor_view field, holor_view load);

/* Those of the last P or P^T. */
int holor_transfer_iterations(const holor_transfer *transfer);
/* 1 or 0. */
int holor_transfer_can_prolong(const holor_transfer *transfer);
/* The degree of the fields that P gives; -1 if there is no P. */
int holor_transfer_prolongation_degree(const holor_transfer *transfer);
holor_status holor_transfer_noise_amplification(const holor_transfer *transfer, double *factor);
/* For each element of one mesh, the share of it that the other covers. */
holor_status holor_transfer_source_coverage(holor_transfer *transfer, double *shares,
                                            int64_t length);
holor_status holor_transfer_target_coverage(holor_transfer *transfer, double *shares,
                                            int64_t length);
void holor_transfer_free(holor_transfer *transfer);

/* R, P, M_LH and M_L in compressed rows */

holor_status holor_restriction_matrix(holor_transfer *transfer, holor_matrix **matrix);
holor_status holor_prolongation_matrix(holor_transfer *transfer, holor_matrix **matrix);
holor_status holor_mixed_mass_matrix(holor_transfer *transfer, holor_matrix **matrix);
holor_status holor_low_mass_matrix(holor_transfer *transfer, holor_matrix **matrix);
int64_t holor_matrix_rows(const holor_matrix *matrix);
int64_t holor_matrix_columns(const holor_matrix *matrix);
int64_t holor_matrix_entries(const holor_matrix *matrix);
/* There is one more start than there are rows. */
holor_status holor_matrix_get(const holor_matrix *matrix, int *row_starts, int64_t starts,
                              int *column_indices, double *values, int64_t entries);
void holor_matrix_free(holor_matrix *matrix);

/* A density and a velocity in one call, keeping the mass and the momentum */

holor_status holor_momentum_between(const holor_space *high_density, const holor_space *low_density,
                                    const holor_options *density_options,
                                    const holor_space *high_velocity,
                                    const holor_space *low_velocity,
                                    const holor_options *velocity_options,
                                    holor_momentum **momentum);
holor_status
holor_momentum_across(const holor_space *source_density, const holor_space *target_density,
                      const holor_options *density_options, const holor_space *source_velocity,
                      const holor_space *target_velocity, const holor_options *velocity_options,
                      holor_momentum **momentum);
holor_status holor_momentum_restrict(holor_momentum *momentum, holor_view high_density,
                                     holor_view high_velocity, holor_view low_density,
                                     holor_view low_velocity, const holor_element_set *elements);
holor_status holor_momentum_prolong(holor_momentum *momentum, holor_view low_density,
                                    holor_view low_velocity, holor_view high_density,
                                    holor_view high_velocity, const holor_element_set *elements);
holor_status holor_momentum_update_positions(holor_momentum *momentum, holor_view positions);
/* New handles to its two transfers. They serve until it is freed. */
holor_status holor_momentum_density(holor_momentum *momentum, holor_transfer **transfer);
holor_status holor_momentum_velocity(holor_momentum *momentum, holor_transfer **transfer);
void holor_momentum_free(holor_momentum *momentum);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
