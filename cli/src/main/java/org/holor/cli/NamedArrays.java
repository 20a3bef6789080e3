package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.holor.io.Field;
import org.holor.io.Outputs;
import org.holor.io.bytes.Missing;
import org.holor.io.inside.VtkFiles;
import org.holor.io.vtk.NamedField;
import org.holor.mesh.Mesh;
import org.holor.space.Layout;
import org.holor.space.Space;

/**
 * The arrays of a VTK file on their way to another. Those of one space are the components of one
 * field, so the meshes are intersected once for all cell arrays, and once for all point arrays.
 */
final class NamedArrays implements Fields {
  /** A sum that is nearer is left for the transfer to judge. */
  private static final double FAR_FROM_ONE = 0.01;

  private final boolean alone;
  private final VtkOutput output;
  private final Accounts accounts;
  private final List<Ends> batches = new ArrayList<>();
  private final List<Slice> slices = new ArrayList<>();

  /** Where an array is among the components of a batch. */
  private record Slice(String name, int batch, int first, int components) {
    Field of(Field all) {
      int size = all.space().size();
      return new Field(all.space(), all.values(), Layout.blocks(components).at(first * size));
    }
  }

  private NamedArrays(boolean alone, VtkOutput output, Accounts accounts) {
    this.accounts = accounts;
    this.alone = alone;
    this.output = output;
  }

  /** Refuses a job that cannot fit. */
  interface Room {
    void require(Space high, Space low, int components);
  }

  static NamedArrays of(
      VtkFiles.Arrays read,
      Mesh mesh,
      SpaceOptions spaces,
      VtkOutput output,
      Accounts accounts,
      Room room)
      throws IOException {
    NamedArrays all = new NamedArrays(read.alone(), output, accounts);
    List<Space> sources = new ArrayList<>();
    List<Integer> widths = new ArrayList<>();
    for (VtkFiles.Array array : read.arrays()) {
      Space space = spaces.high(mesh, array.values());
      int batch =
          IntStream.range(0, sources.size())
              .filter(b -> isSame(sources.get(b), space))
              .findFirst()
              .orElse(sources.size());
      if (batch == sources.size()) {
        sources.add(space);
        widths.add(0);
      }
      int components = array.values().components();
      all.slices.add(new Slice(array.name(), batch, widths.get(batch), components));
      widths.set(batch, widths.get(batch) + components);
    }
    for (int batch = 0; batch < sources.size(); batch++) {
      Space source = sources.get(batch);
      Space target = output.space(source, spaces);
      room.require(source, target, widths.get(batch));
      Layout layout = Layout.blocks(widths.get(batch));
      all.batches.add(new Ends(Memory.blank(source, layout), Memory.blank(target, layout)));
    }
    for (int i = 0; i < all.slices.size(); i++) {
      Slice slice = all.slices.get(i);
      Field batch = all.batches.get(slice.batch).high();
      Field given = read.arrays().get(i).values().in(batch.space());
      for (int c = 0, size = batch.space().size(); c < slice.components; c++) {
        System.arraycopy(given.component(c), 0, batch.values(), (slice.first + c) * size, size);
      }
    }
    return all;
  }

  /** Refuses the arrays with missing values that would go to the target's points. */
  void requirePlaceForHoles() {
    refuse(
        ends -> ends.low().space().isContinuous() && Accounts.lacksValues(ends.high()),
        "Values are missing in %s, but the target's points are shared, so no cell could be left"
            + " out. Use -q 0 to get cell data, or --low discontinuous and a .vtu output.");
  }

  /** Refuses the arrays of the points. */
  void requireTotals() {
    refuse(
        ends -> ends.high().space().degree() > 0,
        "--totals is for cell data, but there is point data in %s. Name each array of totals with"
            + " --array.");
  }

  /** Refuses several arrays that are plainly not the parts of one whole. */
  void requireFractions() {
    Field all = batches.get(0).high();
    double[] sums = new double[all.space().size()];
    Accounts.components(all).forEach(part -> Arrays.setAll(sums, i -> sums[i] + part[i]));
    boolean apart =
        batches.size() > 1 || Arrays.stream(sums).anyMatch(sum -> Math.abs(sum - 1) > FAR_FROM_ONE);
    refuse(
        ends -> apart && slices.size() > 1,
        "With --fractions, all the arrays that are moved must add up to 1, but %s do not. Name each"
            + " fraction with --array, and move the other arrays in a second run.");
  }

  /** The message has a place for the names of the arrays at fault, if there are any. */
  private void refuse(Predicate<Ends> atFault, String message) {
    List<String> names =
        slices.stream()
            .filter(slice -> atFault.test(ends(slice)))
            .map(slice -> "'" + label(slice) + "'")
            .toList();
    if (!names.isEmpty()) {
      throw new IllegalArgumentException(message.replace("%s", String.join(", ", names)));
    }
  }

  @Override
  public List<Ends> batches() {
    return batches;
  }

  @Override
  public Map<String, Ends> results() {
    Map<String, Ends> results = new LinkedHashMap<>();
    for (Slice slice : slices) {
      results.put(alone ? "the result" : "the array '" + label(slice) + "'", ends(slice));
    }
    return results;
  }

  @Override
  public void write(List<Outcome> outcomes, Missing missing, Outputs outputs, Path file)
      throws IOException {
    List<NamedField> fields = new ArrayList<>();
    for (Slice slice : slices) {
      String name = slice.name.isBlank() ? NamedField.FIELD : slice.name.strip();
      fields.add(VtkOutput.named(name, ends(slice).low(), missing));
    }
    outputs.add(stream -> output.write(fields, stream), file);
  }

  /** What differs between the arrays is told for each. */
  @Override
  public Report report(List<Outcome> outcomes) {
    if (alone) {
      return outcomes.get(0).report();
    }
    Map<String, Object> arrays = new LinkedHashMap<>();
    List<Double> before = new ArrayList<>();
    List<Double> after = new ArrayList<>();
    double worst = 0;
    for (Slice slice : slices) {
      Ends ends = ends(slice);
      List<Double> high = accounts.amounts(ends.high());
      List<Double> low = accounts.amounts(ends.low());
      double error = Move.massError(ends, accounts::amounts, accounts::amounts);
      before.addAll(high);
      after.addAll(low);
      worst = Math.max(worst, error);
      arrays.put(
          label(slice),
          accounts.reportMissing(
              new Report()
                  .put("high_degree", ends.high().space().degree())
                  .put("low_degree", ends.low().space().degree())
                  .put("high_integral", high)
                  .put("low_integral", low)
                  .put("mass_error", error),
              ends));
    }
    return outcomes
        .get(0)
        .report()
        .only(
            "elements",
            "low_elements",
            "volume",
            "low_volume",
            "source_coverage",
            "target_coverage",
            "iterations",
            "kernel")
        .put("high_integral", before)
        .put("low_integral", after)
        .put("mass_error", worst)
        .put("arrays", arrays);
  }

  private Ends ends(Slice slice) {
    Ends batch = batches.get(slice.batch);
    return new Ends(slice.of(batch.high()), slice.of(batch.low()));
  }

  /** As {@code --array} takes it. */
  private String label(Slice slice) {
    if (slices.stream().filter(other -> other.name.equals(slice.name)).count() == 1) {
      return slice.name;
    }
    return (batches.get(slice.batch).high().space().degree() == 0 ? "cell:" : "point:")
        + slice.name;
  }

  private static boolean isSame(Space one, Space other) {
    return one.degree() == other.degree() && one.isContinuous() == other.isContinuous();
  }
}
