/* The library's functions, as a simulation uses them. The argument is the directory of examples. */
#include <sys/stat.h>
#include <unistd.h>

#include "check.h"

static double plane(const double *x, void *context) { return *(double *)context + x[0] + 2 * x[1]; }

static void bend(const double *x, double *image, void *context) {
  (void)context;
  image[0] = x[0];
  image[1] = x[1] * (1 + x[0] * x[0]);
}

static double *field_of(const holor_space *space, int components) {
  double *field = calloc((size_t)(holor_space_size(space) * components), sizeof *field);
  CHECK(field);
  return field;
}

static double integral(const holor_space *space, const double *field) {
  double result;
  OK(holor_space_integral(space, field, holor_space_size(space), &result));
  return result;
}

/* Returns the integral of 1 + x + 2 y, after checking that R keeps it and that P undoes R. */
static double round_trip(holor_mesh *mesh, holor_mesh *fine, const holor_options *options) {
  holor_space *high, *low;
  holor_transfer *transfer;
  double one = 1;
  OK(holor_space_continuous(mesh, 2, &high));
  if (!fine) {
    OK(holor_mesh_subdivide(mesh, holor_subcells_needed(high, 1, 0, HOLOR_GAUSS_LOBATTO),
                            HOLOR_GAUSS_LOBATTO, &fine));
  }
  OK(holor_space_discontinuous(fine, 1, &low));
  OK(holor_transfer_between(high, low, options, &transfer));
  int64_t n = holor_space_size(high), m = holor_space_size(low);
  double *u = field_of(high, 2), *v = field_of(low, 1);
  OK(holor_space_interpolate(high, plane, &one, u, n));
  OK(holor_restrict(transfer, u, n, v, m));
  OK(holor_prolong(transfer, v, m, u + n, n));
  CHECK(holor_transfer_iterations(transfer) > 0);
  for (int64_t i = 0; i < n; i++) {
    CHECK(fabs(u[i] - u[n + i]) < 1e-9);
  }
  double mass = integral(high, u);
  NEAR(integral(low, v), mass);
  holor_mesh_free(mesh);
  holor_space_free(low);
  holor_transfer_free(transfer);
  holor_space_free(high);
  holor_mesh_free(fine);
  free(u);
  free(v);
  return mass;
}

static void meshes(const char *examples) {
  holor_mesh *box, *mesh, *fine;
  holor_options *options;
  OK(holor_options_create(&options));
  OK(holor_options_threads(options, 2));
  OK(holor_options_tolerance(options, 1e-13));
  OK(holor_options_preconditioner(options, HOLOR_GRID));
  OK(holor_mesh_box(2, (int[]){3, 2}, &box));
  OK(holor_mesh_curved(box, 2, bend, NULL, &mesh));
  NEAR(round_trip(mesh, NULL, options), 4 / 3.0 + 3 / 4.0 + 28 / 15.0);
  holor_options_free(options);
  OK(holor_mesh_refine(box, (int[]){7, 7, 7, 7, 7, HOLOR_SPLIT_XY}, 6, &fine));
  CHECK(holor_mesh_element_count(fine) == 24);
  NEAR(round_trip(box, fine, NULL), 2.5);

  holor_mesh_builder *builder;
  OK(holor_mesh_builder_create(2, (double[]){0, 0, 1, 0, 1, 1, 0, 1, 2, 0}, 10, &builder));
  OK(holor_mesh_builder_add(builder, HOLOR_QUADRILATERAL, (int[]){0, 1, 2, 3}, 4));
  OK(holor_mesh_builder_add(builder, HOLOR_TRIANGLE, (int[]){1, 4, 2}, 3));
  OK(holor_mesh_builder_build(builder, &mesh));
  holor_mesh_builder_free(builder);
  OK(holor_mesh_write(mesh, "house.mesh"));
  holor_mesh_free(mesh);
  OK(holor_mesh_read("house.mesh", &mesh));
  NEAR(round_trip(mesh, NULL, NULL), 2.5 + 1.5);

  double volume;
  OK(holor_mesh_builder_create(1, (double[]){0, 1}, 2, &builder));
  OK(holor_mesh_builder_add(builder, HOLOR_SEGMENT, (int[]){0, 1}, 2));
  OK(holor_mesh_builder_nodes(builder, 2, (double[]){0, 1, 3}, 3));
  OK(holor_mesh_builder_build(builder, &mesh));
  OK(holor_mesh_volume(mesh, &volume));
  NEAR(volume, 3);

  char path[4096];
  snprintf(path, sizeof path, "%s/ring.msh", examples);
  OK(holor_mesh_read(path, &mesh));
  CHECK(holor_mesh_dimension(mesh) == 2 && holor_mesh_space_dimension(mesh) == 2);
  CHECK(round_trip(mesh, NULL, NULL) > 0);
}

/* x^2 at three nodes of no family, whose points have three coordinates. */
static void other_codes_nodes(void) {
  holor_mesh *mesh, *fine;
  holor_space *high, *low;
  holor_transfer *transfer;
  const double points[9] = {0.9, 0, 0, 0.2, 0, 0, 0.4, 0, 0}, u[3] = {0.81, 0.04, 0.16};
  double v[3];
  OK(holor_mesh_box(1, (int[]){1}, &mesh));
  OK(holor_mesh_subdivide(mesh, 3, HOLOR_UNIFORM, &fine));
  OK(holor_space_from_nodes(mesh, (int[]){2, 0, 1}, 3, points, 9, &high));
  OK(holor_space_discontinuous(fine, 0, &low));
  OK(holor_transfer_between(high, low, NULL, &transfer));
  OK(holor_restrict(transfer, u, 3, v, 3));
  for (int i = 0; i < 3; i++) {
    NEAR(v[i], thirds[i]);
  }
  REFUSED(holor_space_from_nodes(mesh, (int[]){0, 1}, 2, (double[]){0.5, 1.5}, 2, &high),
          HOLOR_BAD_ARGUMENT, "is not in element 0");
}

static void numbering_and_files(void) {
  holor_mesh *mesh, *fine;
  holor_space *plain, *high, *low;
  holor_transfer *transfer;
  OK(holor_mesh_box(1, (int[]){1}, &mesh));
  OK(holor_mesh_subdivide(mesh, 3, HOLOR_UNIFORM, &fine));
  OK(holor_space_continuous_in(mesh, 2, HOLOR_BASIS_BERNSTEIN, &plain));
  OK(holor_space_numbered(plain, (int[]){3, 2, 0}, 3, 4, &high));
  OK(holor_space_discontinuous(fine, 0, &low));
  OK(holor_transfer_between(high, low, NULL, &transfer));
  int dofs[3];
  double u[4] = {0, -7, 0, 0}, points[4], v[3];
  CHECK(holor_space_node_count(high) == 3);
  OK(holor_space_dofs(high, dofs, 3));
  OK(holor_space_points(high, points, 4));
  CHECK(dofs[0] == 3 && points[0] == 1 && points[2] == 0.5);
  OK(holor_prolong(transfer, thirds, 3, u, 4));
  NEAR(u[0], 1);
  NEAR(u[2], 0);
  points[1] = -7;
  OK(holor_space_project(high, plane, &(double){0}, points, 4));
  CHECK(points[1] == -7);
  CHECK(u[1] == -7);
  mkdir("below", 0700);
  CHECK(chdir("below") == 0);
  remove("means.npy");
  OK(holor_field_write("means.npy", low, holor_blocks(thirds, 3, 1)));
  CHECK(access("means.npy", R_OK) == 0);
  OK(holor_field_read("means.npy", low, holor_blocks(v, 3, 1)));
  CHECK(v[0] == thirds[0] && v[2] == thirds[2]);
  OK(holor_prolong_from_guess(transfer, thirds, 3, u, 4));
  CHECK(holor_transfer_iterations(transfer) <= 1);
}

static void views_sets_and_matrices(void) {
  holor_transfer *transfer = onto_thirds(1, NULL);
  double u[6] = {0, 5, 0.25, 5, 1, 5}, v[6], load[3], row[3] = {1, 0, 0}, values[9];
  OK(holor_restrict_view(transfer, holor_interleaved(u, 3, 2), holor_blocks(v, 3, 2), NULL));
  NEAR(v[1], thirds[1]);
  NEAR(v[4], 5);
  OK(holor_restrict(transfer, u + 3, 3, u + 3, 3));

  holor_matrix *matrix;
  int starts[4], columns[9];
  OK(holor_restriction_matrix(transfer, &matrix));
  CHECK(holor_matrix_rows(matrix) == 3 && holor_matrix_columns(matrix) == 3 &&
        holor_matrix_entries(matrix) == 9);
  OK(holor_matrix_get(matrix, starts, 4, columns, values, 9));
  CHECK(starts[1] == 3 && columns[4] == 1);
  NEAR(values[4] * square[1] + values[5], thirds[1]);
  OK(holor_restrict_transpose(transfer, row, 3, load, 3));
  NEAR(load[2], values[2]);
  OK(holor_prolong_transpose(transfer, load, 3, v, 3));
  NEAR(v[0], 1);
  NEAR(v[1], 0);
  holor_matrix_free(matrix);
}

static void time_loop(void) {
  holor_mesh *mesh, *fine;
  holor_space *positions, *high, *low;
  holor_options *options;
  holor_transfer *transfer;
  holor_element_set *set;
  OK(holor_mesh_box(1, (int[]){2}, &mesh));
  OK(holor_mesh_subdivide(mesh, 2, HOLOR_UNIFORM, &fine));
  OK(holor_space_continuous(mesh, 1, &positions));
  OK(holor_space_discontinuous_in(mesh, 1, HOLOR_BASIS_GAUSS_LOBATTO, &high));
  OK(holor_space_discontinuous(fine, 0, &low));
  OK(holor_options_create(&options));
  OK(holor_options_moving(options, positions));
  OK(holor_options_element_bounds(options));
  OK(holor_transfer_between(high, low, options, &transfer));
  OK(holor_element_set_on(mesh, &set));
  OK(holor_element_set_assign(set, (int[]){1, 1}, 2));
  CHECK(holor_element_set_size(set) == 1);

  double x[3], least[2] = {0, 0}, most[2] = {9, 9}, v[4] = {NAN, NAN, 0, 1}, u[4] = {7, 7, 7, 7};
  OK(holor_space_points(positions, x, 3));
  for (int i = 0; i < 3; i++) {
    x[i] *= 4;
  }
  OK(holor_transfer_update_positions(transfer, holor_blocks(x, 3, 1)));
  OK(holor_transfer_update_bounds(transfer, holor_blocks(least, 2, 1), holor_blocks(most, 2, 1)));
  OK(holor_prolong_view(transfer, holor_blocks(v, 4, 1), holor_blocks(u, 4, 1), set));
  CHECK(u[0] == 7 && u[1] == 7);
  NEAR(u[2], 0);
  NEAR(u[3], 1);
  OK(holor_transfer_high_mass(transfer, holor_blocks(u, 4, 1), holor_blocks(v, 4, 1)));
  NEAR(v[0] + v[1] + v[2] + v[3], 2 * 7 + 1);
  REFUSED(holor_element_set_assign(set, (int[]){2}, 1), HOLOR_BAD_ARGUMENT, "2");

  /* Under the density 1 + x, the velocity x has the momentum 5/6. */
  holor_momentum *momentum;
  double rho[4] = {1, 1.5, 1.5, 2}, w[4] = {0, 0.5, 0.5, 1}, low_rho[4], one = 1;
  OK(holor_momentum_between(high, low, NULL, high, low, NULL, &momentum));
  OK(holor_momentum_restrict(momentum, holor_blocks(rho, 4, 1), holor_blocks(w, 4, 1),
                             holor_blocks(low_rho, 4, 1), holor_blocks(v, 4, 1), NULL));
  NEAR(low_rho[0] * v[0] + low_rho[1] * v[1] + low_rho[2] * v[2] + low_rho[3] * v[3], 4 * 5 / 6.0);
  OK(holor_momentum_prolong(momentum, holor_blocks(low_rho, 4, 1), holor_blocks(v, 4, 1),
                            holor_blocks(rho, 4, 1), holor_blocks(u, 4, 1), NULL));
  NEAR(u[3], 1);
  OK(holor_momentum_density(momentum, &transfer));
  holor_transfer_free(transfer);
  OK(holor_momentum_velocity(momentum, &transfer));
  OK(holor_restrict(transfer, w, 4, u, 4));
  NEAR(u[3], v[3]);
  holor_momentum_free(momentum);
  REFUSED(holor_restrict(transfer, w, 4, u, 4), HOLOR_BAD_STATE, "closed");

  for (int as_function = 0; as_function < 2; as_function++) {
    OK(holor_options_create(&options));
    OK(as_function ? holor_options_weight(options, plane, &one)
                   : holor_options_weights(options, high, w, 4, low, low_rho, 4));
    OK(holor_transfer_between(high, low, options, &transfer));
    if (!as_function) {
      OK(holor_transfer_update_weights(transfer, holor_blocks(rho, 4, 1),
                                       holor_blocks(low_rho, 4, 1)));
    }
    OK(holor_restrict(transfer, w, 4, u, 4));
    NEAR(u[0], v[0]);
  }
}

static void mistakes(void) {
  holor_transfer *transfer = onto_thirds(1, NULL);
  holor_mesh *mesh = (holor_mesh *)transfer;
  holor_space *space;
  holor_options *options;
  double v[4] = {7, 7, 7, 7};
  REFUSED(holor_restrict(NULL, square, 3, v, 3), HOLOR_BAD_ARGUMENT, "null");
  REFUSED(holor_restrict(transfer, NULL, 3, v, 3), HOLOR_BAD_ARGUMENT, "null");
  REFUSED(holor_restrict(transfer, square, 3, NULL, 3), HOLOR_BAD_ARGUMENT, "null");
  REFUSED(holor_restrict(transfer, square, 3, v, 4), HOLOR_BAD_ARGUMENT, "is 4, but must be 3");
  REFUSED(holor_restrict(transfer, square, -1, v, 3), HOLOR_BAD_ARGUMENT, "-1");
  REFUSED(holor_restrict(transfer, square, INT64_MAX, v, 3), HOLOR_BAD_ARGUMENT, "must be 3");
  REFUSED(holor_restrict(transfer, v, 3, v + 1, 3), HOLOR_BAD_ARGUMENT, "overlap");
  REFUSED(holor_restrict_view(transfer, (holor_view){v, 3, 1, 0, 0}, holor_blocks(v, 3, 1), NULL),
          HOLOR_BAD_ARGUMENT, "stride");
  CHECK(v[0] == 7 && v[1] == 7 && v[2] == 7 && v[3] == 7);
  REFUSED(holor_space_continuous(mesh, 1, &space), HOLOR_BAD_ARGUMENT, "another kind");
  CHECK(space == NULL);
  CHECK(holor_space_size(NULL) == -1);
  REFUSED(holor_mesh_box(2, NULL, &mesh), HOLOR_BAD_ARGUMENT, "null");
  REFUSED(holor_mesh_box(1, (int[]){1}, NULL), HOLOR_BAD_ARGUMENT, "null");
  REFUSED(holor_mesh_box(4, (int[]){1}, &mesh), HOLOR_BAD_ARGUMENT, "4");
  REFUSED(holor_mesh_read(NULL, &mesh), HOLOR_BAD_ARGUMENT, "null");
  REFUSED(holor_mesh_read("none.mesh", &mesh), HOLOR_BAD_FILE, "none.mesh");
  OK(holor_mesh_box(1, (int[]){1}, &mesh));
  REFUSED(holor_space_continuous_in(mesh, 1, (holor_basis)7, &space), HOLOR_BAD_ARGUMENT,
          "holor_basis");
  holor_transfer_free(transfer);
  holor_transfer_free(transfer);
  holor_transfer_free(NULL);
  REFUSED(holor_restrict(transfer, square, 3, v, 3), HOLOR_BAD_ARGUMENT, "freed");

  OK(holor_options_create(&options));
  OK(holor_options_bounds(options, 2, 3));
  REFUSED(holor_restrict(onto_thirds(1, options), square, 3, v, 3), HOLOR_BAD_ARGUMENT, "Widen");
  OK(holor_options_component_bounds(options, 0, 0.1, INFINITY));
  OK(holor_restrict(onto_thirds(1, options), square, 3, v, 3));
  NEAR(v[0], 0.1);
}

/* The field is the plane, and the target two triangles. */
static void remap_without_blocks(const holor_space *source, const double *u) {
  holor_mesh_builder *builder;
  holor_mesh *mesh;
  holor_space *target;
  holor_options *options;
  holor_transfer *transfer;
  double one = 1, v[6], right[6];
  OK(holor_mesh_builder_create(2, (double[]){0, 0, 1, 0, 1, 1, 0, 1}, 8, &builder));
  OK(holor_mesh_builder_add(builder, HOLOR_TRIANGLE, (int[]){0, 1, 2, 0, 2, 3}, 6));
  OK(holor_mesh_builder_build(builder, &mesh));
  OK(holor_space_discontinuous(mesh, 1, &target));
  OK(holor_options_create(&options));
  OK(holor_options_matrix_free(options));
  OK(holor_transfer_across(source, target, options, &transfer));
  OK(holor_restrict(transfer, u, 20, v, 6));
  OK(holor_space_interpolate(target, plane, &one, right, 6));
  for (int i = 0; i < 6; i++) {
    NEAR(v[i], right[i]);
  }
}

/* 1 + x + 2 y goes to an adapted mesh, to an unrelated one, and through a file. */
static void remapping(void) {
  holor_mesh *mesh, *fine, *next, *other;
  holor_space *source, *target;
  holor_transfer *transfer;
  holor_momentum *momentum;
  double one = 1, u[28], v[28], right[28];
  OK(holor_mesh_box(2, (int[]){2, 1}, &mesh));
  OK(holor_mesh_refine(mesh, (int[]){HOLOR_SPLIT_ALL, HOLOR_SPLIT_NONE}, 2, &fine));
  OK(holor_mesh_adapt(fine, (int[]){0, 0, 0, 0, HOLOR_SPLIT_X}, (int[]){1, 1, 1, 1, 0}, 5, &next));
  CHECK(holor_mesh_level(next, 0) == 0 && holor_mesh_level(next, 2) == 1);
  CHECK(holor_mesh_level(next, 3) < 0 && strstr(holor_last_error(), "no element 3"));
  OK(holor_mesh_box(2, (int[]){1, 3}, &other));
  OK(holor_space_discontinuous(fine, 1, &source));
  OK(holor_space_interpolate(source, plane, &one, u, 20));
  for (int related = 0; related < 2; related++) {
    OK(holor_space_discontinuous(related ? next : other, 1, &target));
    REFUSED(holor_transfer_between(source, target, NULL, &transfer), HOLOR_BAD_ARGUMENT, "across");
    OK(holor_transfer_across(source, target, NULL, &transfer));
    OK(holor_restrict(transfer, u, 20, v, 12));
    OK(holor_space_interpolate(target, plane, &one, right, 12));
    for (int i = 0; i < 12; i++) {
      NEAR(v[i], right[i]);
    }
  }
  remap_without_blocks(source, u);
  OK(holor_momentum_across(source, target, NULL, source, target, NULL, &momentum));
  OK(holor_momentum_restrict(momentum, holor_blocks(u, 20, 1), holor_blocks(u, 20, 1),
                             holor_blocks(v, 12, 1), holor_blocks(right, 12, 1), NULL));
  NEAR(integral(target, v), 2.5);
  OK(holor_field_write("remapped.vtu", target, holor_blocks(v, 12, 1)));
  OK(holor_field_read_array("remapped.vtu", "field", target, holor_blocks(right, 12, 1)));
  NEAR(right[7], v[7]);
  OK(holor_field_write_array("named.vtu", "the means", target, holor_blocks(v, 12, 1)));
  right[7] = 0;
  OK(holor_field_read_array("named.vtu", "the means", target, holor_blocks(right, 12, 1)));
  NEAR(right[7], v[7]);
  REFUSED(holor_field_read_array("remapped.vtu", "rho", target, holor_blocks(v, 12, 1)),
          HOLOR_BAD_FILE, "no array");
}

static void ways_out(void) {
  holor_mesh *mesh, *longer;
  holor_mesh_builder *builder;
  holor_space *source, *target;
  holor_transfer *transfer;
  double v[1] = {0};
  OK(holor_mesh_box(1, (int[]){1}, &mesh));
  OK(holor_mesh_builder_create(1, (double[]){0, 2}, 2, &builder));
  OK(holor_mesh_builder_add(builder, HOLOR_SEGMENT, (int[]){0, 1}, 2));
  OK(holor_mesh_builder_build(builder, &longer));
  OK(holor_space_discontinuous(mesh, 0, &source));
  OK(holor_space_discontinuous(longer, 0, &target));
  REFUSED(holor_transfer_across(source, target, NULL, &transfer), HOLOR_BAD_ARGUMENT,
          "holor_options_keep(options, HOLOR_MASS)");
  CHECK(strstr(holor_last_error(), "holor_options_keep(options, HOLOR_CONSTANTS)") &&
        strstr(holor_last_error(), "holor_options_keep(options, HOLOR_OVERLAP_MASS)") &&
        strstr(holor_last_error(), "holor_options_keep(options, HOLOR_OVERLAP_MEAN)"));
  REFUSED(holor_transfer_between(source, target, NULL, &transfer), HOLOR_BAD_ARGUMENT,
          "Use holor_transfer_across,");
  REFUSED(holor_transfer_update_positions(onto_thirds(1, NULL), holor_blocks(v, 1, 1)),
          HOLOR_BAD_STATE, "Build it with holor_options_moving.");
  OK(holor_field_write("one.csv", source, holor_blocks(v, 1, 1)));
  REFUSED(holor_field_read_array("one.csv", "u", source, holor_blocks(v, 1, 1)), HOLOR_BAD_FILE,
          "Drop holor_field_read_array.");
}

/* Between the means on two lists of cuts. It frees the options. */
static holor_transfer *of_means(const double *from, int cells, const double *to, int target_cells,
                                holor_options *options) {
  holor_mesh *old, *next;
  holor_space *source, *target;
  holor_transfer *transfer;
  OK(holor_mesh_rectilinear(from, cells + 1, NULL, 0, NULL, 0, &old));
  OK(holor_mesh_rectilinear(to, target_cells + 1, NULL, 0, NULL, 0, &next));
  OK(holor_space_discontinuous(old, 0, &source));
  OK(holor_space_discontinuous(next, 0, &target));
  holor_transfer_across(source, target, options, &transfer);
  holor_options_free(options);
  return transfer;
}

static holor_options *keeping(holor_invariant choice) {
  holor_options *options;
  OK(holor_options_create(&options));
  OK(holor_options_keep(options, choice));
  return options;
}

/* Three means from two. */
static void check_means(holor_transfer *transfer, const double *given, const double *right) {
  double found[3];
  OK(holor_restrict(transfer, given, 2, found, 3));
  for (int i = 0; i < 3; i++) {
    CHECK(isnan(right[i]) ? isnan(found[i]) : fabs(found[i] - right[i]) < 1e-12);
  }
}

/* A matrix of three rows. */
static void check_entries(holor_matrix *matrix, int width, const double *right) {
  int starts[4], columns[9];
  double values[9], dense[9] = {0};
  OK(holor_matrix_get(matrix, starts, 4, columns, values, holor_matrix_entries(matrix)));
  CHECK(holor_matrix_columns(matrix) == width);
  for (int row = 0; row < 3; row++) {
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      dense[row * width + columns[k]] = values[k];
    }
  }
  for (int i = 0; i < 3 * width; i++) {
    NEAR(dense[i], right[i]);
  }
}

static void partial_cover(void) {
  const double from[] = {0, 1, 2.5}, to[] = {0.5, 2, 4, 5}, u[] = {3, 5};
  holor_matrix *matrix;
  double shares[3];
  check_means(of_means(from, 2, to, 3, keeping(HOLOR_OVERLAP_MEAN)), u,
              (double[]){13 / 3., 5, NAN});
  holor_transfer *transfer = of_means(from, 2, to, 3, keeping(HOLOR_OVERLAP_MASS));
  check_means(transfer, u, (double[]){13 / 3., 1.25, 0});
  OK(holor_transfer_source_coverage(transfer, shares, 2));
  NEAR(shares[0], 0.5);
  OK(holor_transfer_target_coverage(transfer, shares, 3));
  NEAR(shares[1], 0.25);
  REFUSED(holor_transfer_target_coverage(transfer, shares, 2), HOLOR_BAD_ARGUMENT, "must be 3");
  OK(holor_mixed_mass_matrix(transfer, &matrix));
  check_entries(matrix, 2, (double[]){0.5, 1, 0, 0.5, 0, 0});
  OK(holor_low_mass_matrix(transfer, &matrix));
  check_entries(matrix, 3, (double[]){1.5, 0, 0, 0, 2, 0, 0, 0, 1});
}

/* From the halves of [0, 6] to its thirds. */
static void partial_data(void) {
  const double from[] = {0, 3, 6}, to[] = {0, 2, 4, 6}, u[] = {1.5, 4.5};
  holor_options *options;
  OK(holor_options_skip_missing(options = keeping(HOLOR_OVERLAP_MEAN)));
  check_means(of_means(from, 2, to, 3, options), (double[]){NAN, 4}, (double[]){NAN, 4, 4});
  OK(holor_options_regions(options = keeping(HOLOR_OVERLAP_MASS), (int[]){7, 9}, 2,
                           (int[]){7, 9, 9}, 3));
  check_means(of_means(from, 2, to, 3, options), u, (double[]){1.5, 2.25, 4.5});
  OK(holor_options_totals(options = keeping(HOLOR_MASS)));
  check_means(of_means(from, 2, to, 3, options), u, (double[]){1, 2, 3});
  OK(holor_options_reconstruct(options = keeping(HOLOR_MASS), 1));
  check_means(of_means(from, 2, to, 3, options), u, (double[]){1, 3, 5});
  OK(holor_options_period(options = keeping(HOLOR_OVERLAP_MASS), (double[]){6}, 1));
  check_means(of_means(from, 2, (double[]){-2, 0, 2, 4}, 3, options), u, (double[]){4.5, 1.5, 3});

  double both[6];
  OK(holor_options_fractions(options = keeping(HOLOR_MASS)));
  holor_transfer *transfer = of_means(from, 2, to, 3, options);
  REFUSED(holor_restrict_view(transfer, holor_blocks((double[]){1, 0, 0, 0.5}, 2, 2),
                              holor_blocks(both, 3, 2), NULL),
          HOLOR_BAD_ARGUMENT, "add up to");
  OK(holor_options_skip_missing(options = keeping(HOLOR_MASS)));
  CHECK(!of_means(from, 2, to, 3, options));
  CHECK(strstr(
      holor_last_error(),
      "With holor_options_skip_missing, use holor_options_keep(options, HOLOR_OVERLAP_MEAN)"));
}

static void missing_values_in_files(void) {
  holor_mesh *mesh;
  holor_space *space;
  double u[3] = {NAN, -99, 5};
  const holor_view field = holor_blocks(u, 3, 1);
  OK(holor_mesh_box(1, (int[]){3}, &mesh));
  OK(holor_space_discontinuous(mesh, 0, &space));
  OK(holor_field_write("holes.csv", space, field));
  REFUSED(holor_field_read("holes.csv", space, field), HOLOR_BAD_FILE,
          "use holor_field_read_with_missing.");
  u[0] = u[2] = 0;
  OK(holor_field_read_with_missing("holes.csv", NULL, -99, space, field));
  CHECK(isnan(u[0]) && isnan(u[1]) && u[2] == 5);
}

/* The means on a grid of the means on a builder's cells. */
static void remap_means(holor_mesh_builder *builder, const double *means, holor_mesh *grid,
                        double *on_grid) {
  holor_mesh *mesh;
  holor_space *source, *target;
  holor_transfer *transfer;
  OK(holor_mesh_builder_build(builder, &mesh));
  OK(holor_space_discontinuous(mesh, 0, &source));
  OK(holor_space_discontinuous(grid, 0, &target));
  OK(holor_transfer_across(source, target, NULL, &transfer));
  OK(holor_restrict(transfer, means, holor_mesh_element_count(mesh), on_grid,
                    holor_mesh_element_count(grid)));
}

/* An L and the square in its corner, onto strips from right to left. */
static void polygons(void) {
  holor_mesh_builder *builder;
  holor_mesh *mesh, *strips;
  holor_space *linear;
  double v[2];
  OK(holor_mesh_builder_create(2, (double[]){0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2, 2, 2}, 14,
                               &builder));
  OK(holor_mesh_builder_add_polygon(builder, (int[]){0, 1, 2, 3, 4, 5}, 6));
  OK(holor_mesh_builder_add(builder, HOLOR_QUADRILATERAL, (int[]){3, 2, 6, 4}, 4));
  REFUSED(holor_mesh_builder_add(builder, HOLOR_POLYGON, (int[]){0, 1, 2}, 3), HOLOR_BAD_ARGUMENT,
          "one at a time");
  OK(holor_mesh_rectilinear((double[]){2, 1.5, 0}, 3, (double[]){0, 2}, 2, NULL, 0, &strips));
  remap_means(builder, (double[]){1, 7}, strips, v);
  NEAR(v[0], 4);
  NEAR(v[1], 2);

  /* x + 2 y at the vertices */
  const double u[7] = {0, 2, 4, 3, 5, 4, 6}, points[4] = {0.3, 1.6, 1.5, 1.25};
  OK(holor_mesh_builder_build(builder, &mesh));
  OK(holor_space_continuous(mesh, 1, &linear));
  OK(holor_space_evaluate(linear, u, 7, points, 4, v, 2));
  NEAR(v[0], 3.5);
  NEAR(v[1], 4);
  REFUSED(holor_space_evaluate(linear, u, 7, points, 4, v, 1), HOLOR_BAD_ARGUMENT,
          "is 1, but must be 2");
  REFUSED(holor_space_continuous(mesh, 2, &linear), HOLOR_BAD_ARGUMENT, "polygon");
  REFUSED(holor_mesh_rectilinear(u, 2, NULL, 0, u, 2, &mesh), HOLOR_BAD_ARGUMENT, "y axis has 0");
}

/* A pyramid on the floor of the unit cube, with its apex in the middle, and the rest of the cube.
 */
static void polyhedra(void) {
  holor_mesh_builder *builder;
  holor_mesh *mesh, *layers;
  const double vertices[27] = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1,  0,  0, 0,
                               1, 1, 0, 1, 1, 1, 1, 0, 1, 1, .5, .5, .5};
  const int faces[32] = {0, 1, 8, 1, 2, 8, 2, 3, 8, 3, 0, 8, 0, 1, 5, 4,
                         1, 2, 6, 5, 2, 3, 7, 6, 3, 0, 4, 7, 4, 5, 6, 7};
  const int sizes[9] = {3, 3, 3, 3, 4, 4, 4, 4, 4};
  double v[2];
  OK(holor_mesh_builder_create(3, vertices, 27, &builder));
  OK(holor_mesh_builder_add(builder, HOLOR_PYRAMID, (int[]){0, 1, 2, 3, 8}, 5));
  REFUSED(holor_mesh_builder_add_polyhedron(builder, faces, 32, sizes, 8), HOLOR_BAD_ARGUMENT,
          "is 32, but must be 28");
  REFUSED(holor_mesh_builder_add_polyhedron(builder, faces, 2, (int[]){3, -1}, 2),
          HOLOR_BAD_ARGUMENT, "Face 1 has the size -1");
  OK(holor_mesh_builder_add_polyhedron(builder, faces, 32, sizes, 9));
  OK(holor_mesh_rectilinear((double[]){0, 1}, 2, (double[]){0, 1}, 2, (double[]){0, .25, 1}, 3,
                            &layers));
  remap_means(builder, (double[]){1, 0}, layers, v);
  NEAR(v[0], 7 / 12.0);
  NEAR(v[1], 1 / 36.0);

  OK(holor_mesh_builder_add_polyhedron(builder, faces, 28, sizes, 8));
  REFUSED(holor_mesh_builder_build(builder, &mesh), HOLOR_BAD_ARGUMENT, "Element 2");
}

/* Two octants, onto a grid with falling latitudes. Its northern row has half of the area. */
static void on_the_sphere(void) {
  holor_mesh_builder *builder;
  holor_mesh *mesh, *grid;
  const double longitudes[3] = {0, 60, 180}, latitudes[3] = {90, 30, 0};
  double v[4], area;
  OK(holor_mesh_builder_create(3, (double[]){1, 0, 0, 0, 1, 0, -1, 0, 0, 0, 0, 1}, 12, &builder));
  OK(holor_mesh_builder_add(builder, HOLOR_TRIANGLE, (int[]){0, 1, 3, 1, 2, 3}, 6));
  OK(holor_mesh_builder_on_sphere(builder));
  OK(holor_mesh_lat_lon(longitudes, 3, latitudes, 3, &grid));
  remap_means(builder, (double[]){4, 8}, grid, v);
  for (int i = 0; i < 4; i++) {
    NEAR(v[i], i % 2 ? 7 : 4);
  }
  OK(holor_mesh_lat_lon(longitudes, 3, latitudes, 2, &mesh));
  OK(holor_mesh_volume(mesh, &area));
  NEAR(area, M_PI / 2);
  OK(holor_mesh_cubed_sphere(3, &mesh));
  OK(holor_mesh_volume(mesh, &area));
  NEAR(area, 4 * M_PI);
  CHECK(holor_mesh_element_count(mesh) == 54);

  REFUSED(holor_mesh_lat_lon(latitudes, 3, longitudes, 3, &mesh), HOLOR_BAD_ARGUMENT,
          "longitudes first");
  REFUSED(holor_mesh_lat_lon(longitudes, 3, NULL, 3, &mesh), HOLOR_BAD_ARGUMENT, "latitudes");
  REFUSED(holor_mesh_cubed_sphere(0, &mesh), HOLOR_BAD_ARGUMENT, "at least 1");
}

/* The means on two segments in the plane. */
static holor_space *on_line(const double *vertices) {
  holor_mesh_builder *builder;
  holor_mesh *mesh;
  holor_space *space;
  OK(holor_mesh_builder_create(2, vertices, 6, &builder));
  OK(holor_mesh_builder_add(builder, HOLOR_SEGMENT, (int[]){0, 1, 1, 2}, 4));
  OK(holor_mesh_builder_build(builder, &mesh));
  OK(holor_space_discontinuous(mesh, 0, &space));
  return space;
}

static void across_a_gap(void) {
  const holor_space *source = on_line((double[]){0, 0, 2, 0, 4, 0});
  const holor_space *target = on_line((double[]){0, 5, 1, 5, 4, 5});
  holor_options *options;
  holor_transfer *transfer;
  double v[2];
  REFUSED(holor_transfer_across(source, target, NULL, &transfer), HOLOR_BAD_ARGUMENT,
          "with holor_options_gap.");
  OK(holor_options_create(&options));
  OK(holor_options_gap(options, 6));
  OK(holor_transfer_across(source, target, options, &transfer));
  OK(holor_restrict(transfer, (double[]){3, 6}, 2, v, 2));
  NEAR(v[0], 3);
  NEAR(v[1], 5);
}

int main(int count, char **arguments) {
  CHECK(count == 2 && *holor_last_error() == '\0');
  check_thirds(onto_thirds(1, NULL));
  meshes(arguments[1]);
  other_codes_nodes();
  numbering_and_files();
  views_sets_and_matrices();
  time_loop();
  remapping();
  partial_cover();
  partial_data();
  missing_values_in_files();
  polygons();
  polyhedra();
  on_the_sphere();
  across_a_gap();
  mistakes();
  ways_out();
  return 0;
}
