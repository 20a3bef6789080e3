package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.basis.Family;
import org.holor.io.FieldFile;
import org.holor.mesh.Mesh;
import org.holor.mesh.NodeSet;
import org.holor.mesh.inside.Meshes;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that describe the two spaces, and the spaces that follow from them and a field. */
final class SpaceOptions {
  @Spec(Spec.Target.MIXEE)
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  private CommandSpec command;

  @Option(
      names = {"-p", "--degree"},
      paramLabel = "P",
      description = "High degree. Default: from the field; 3 where there is none.")
  private @Nullable Integer degree;

  @Option(
      names = "--high",
      paramLabel = "KIND",
      description =
          "High space: continuous or discontinuous. Default: from the field, else continuous.")
  private @Nullable Continuity high;

  @Option(
      names = "--basis",
      paramLabel = "BASIS",
      description =
          "Basis of the high space: gauss, gauss-lobatto, bernstein, uniform or legendre. Default:"
              + " from the field, else gauss-lobatto if continuous and gauss if not.")
  private Space.@Nullable Basis basis;

  @Option(
      names = {"-q", "--low-degree"},
      paramLabel = "Q",
      description = "Low degree. Default: from the field, else 0, or 1 if continuous.")
  private @Nullable Integer lowDegree;

  @Option(
      names = "--low",
      paramLabel = "KIND",
      description =
          "Low space: discontinuous or continuous. Default: from the field, else discontinuous.")
  private @Nullable Continuity low;

  @Option(names = "--lumped", description = "Lump the mass matrix of a continuous low space.")
  private boolean lumped;

  @Option(
      names = {"-n", "--subcells"},
      paramLabel = "N",
      description =
          "Subcells per direction. Default: from a low field's length, else the fewest that P"
              + " needs.")
  private @Nullable Integer subcells;

  @Option(
      names = "--nodes",
      paramLabel = "SET",
      description =
          "Where the cuts lie: gauss-lobatto (default), chebyshev-lobatto, gauss, chebyshev or"
              + " uniform.")
  private @Nullable NodeSet nodes;

  @Option(
      names = "--straight",
      paramLabel = "KEEP",
      description = "Use straight subcells under curved elements, and keep mass or constants.")
  private @Nullable Invariant straight;

  @Option(
      names = "--allow-fewer-subcells",
      description = "On too few subcells, let P give the highest degree that they determine.")
  private boolean fewerSubcells;

  private boolean discontinuousTarget;

  /** Refuses values that are wrong whatever the files hold. */
  void validate() {
    require(
        degree == null || (degree >= 0 && degree <= 32),
        "--degree must be from 0 to 32, not " + degree + ".");
    require(
        lowDegree == null || (lowDegree >= 0 && lowDegree <= 32),
        "--low-degree must be from 0 to 32, not " + lowDegree + ".");
    require(
        subcells == null || (subcells >= 1 && subcells <= SubcellCount.MOST),
        "--subcells must be from 1 to 64, not " + subcells + ".");
    require(
        high != Continuity.CONTINUOUS || basisIsShared(),
        "A continuous space has the gauss-lobatto, bernstein or uniform basis. Drop --basis %s, or use --high discontinuous."
            .formatted(basis == null ? "" : Words.spell(basis)));
    require(
        high != Continuity.CONTINUOUS || degree == null || degree > 0,
        "A continuous space has a degree of at least 1. Raise -p, or use --high discontinuous.");
    require(
        !lowContinuous() || lowDegree() > 0,
        "A continuous space has a degree of at least 1. Raise -q, or use --low discontinuous.");
    require(
        !lumped || low != Continuity.DISCONTINUOUS,
        "--lumped is for a continuous low space. Use --low continuous.");
    require(
        straight != Invariant.OVERLAP_MASS && straight != Invariant.OVERLAP_MEAN,
        "--straight keeps mass or constants. An overlap is kept by remap, with --keep.");
  }

  /** Makes a remap's target discontinuous unless an option says otherwise. */
  void preferDiscontinuousTarget() {
    discontinuousTarget = true;
  }

  /** Whether any option was given that only subcells have. */
  boolean describesSubcells() {
    return fewerSubcells || Stream.of(subcells, nodes, straight).anyMatch(Objects::nonNull);
  }

  /** Whether any option that describes the low space was given. */
  boolean describesLow() {
    return lumped
        || Stream.of(subcells, lowDegree, low, nodes, straight).anyMatch(Objects::nonNull);
  }

  /** Whether the options give the degree or the continuity of the low space. */
  boolean namesLowSpace() {
    return lowDegree != null || low != null;
  }

  void requireDegree() {
    require(degree != null, "Give the high degree with -p.");
  }

  /** The high space that the options describe. */
  Space high(Mesh mesh, int defaultDegree) {
    int p = degree == null ? defaultDegree : degree;
    boolean continuous = high == null ? basisIsShared() && p > 0 : high == Continuity.CONTINUOUS;
    p = degree == null ? carried(mesh, continuous, p) : p;
    return continuous
        ? Space.continuous(mesh, p, basis == null ? Space.Basis.GAUSS_LOBATTO : basis)
        : Space.discontinuous(mesh, p, basis == null ? Space.Basis.GAUSS : basis);
  }

  /** Whether neighbours can share values in the basis. */
  private boolean basisIsShared() {
    return basis != Space.Basis.GAUSS && basis != Space.Basis.LEGENDRE;
  }

  /** The high space of a field. */
  Space high(Mesh mesh, FieldFile field) throws IOException {
    Optional<Space> named = field.space(mesh);
    if (named.isEmpty()) {
      // A polytopal mesh has two spaces, and their sizes tell them apart unless they are equal.
      boolean means = field.size() == mesh.elementCount();
      require(
          degree != null
              || (isPolytopal(mesh)
                  && (high != null || !means || Space.continuous(mesh, 1).size() != field.size())),
          "The field's file does not name its space. Give the high degree with -p.");
      return high(mesh, means && high != Continuity.CONTINUOUS ? 0 : 1);
    }
    Space space = named.get();
    agree("--degree", degree, space.degree());
    agree("--high", high, Continuity.of(space));
    // At a low degree, several bases are the same.
    if (basis != null
        && Family.valueOf(basis.name()).plainest(space.degree())
            != Family.valueOf(space.basis().name()).plainest(space.degree())) {
      agree("--basis", basis, space.basis());
    }
    return space;
  }

  /** The low space that the options describe. */
  Space low(Space highSpace) {
    int n =
        subcells != null
            ? subcells
            : Transfer.subcellsNeeded(highSpace, lowDegree(), lowContinuous(), nodes());
    return lowOn(subdivide(highSpace.mesh(), n));
  }

  /**
   * The space on another mesh that the options describe. What they leave open is as in the source.
   */
  Space target(Space source, Mesh mesh) {
    boolean continuous =
        (low == null && !lumped)
            ? source.isContinuous() && !discontinuousTarget && (lowDegree == null || lowDegree > 0)
            : lowContinuous();
    int q =
        lowDegree != null
            ? lowDegree
            : carried(mesh, continuous, Math.max(source.degree(), continuous ? 1 : 0));
    // Legendre's basis exists on some shapes only, and lumping in one basis only.
    boolean keepsBasis =
        continuous == source.isContinuous()
            && !lumped
            && (source.basis() != Space.Basis.LEGENDRE
                || (!isPolytopal(mesh)
                    && IntStream.range(0, mesh.elementCount())
                        .allMatch(e -> mesh.shape(e).nodes(1) == 1 << mesh.dimension())));
    return continuous
        ? Space.continuous(mesh, q, keepsBasis ? source.basis() : Space.Basis.GAUSS_LOBATTO)
        : Space.discontinuous(mesh, q, keepsBasis ? source.basis() : Space.Basis.GAUSS);
  }

  /** The low space of a field, on the subcells that its length tells. */
  Space low(Mesh coarse, FieldFile field, Path name) throws IOException {
    Space model = field.space(coarse).orElse(null);
    if (model == null) {
      model = lowOn(coarse);
    } else {
      agree("--low-degree", lowDegree, model.degree());
      agree("--low", low, Continuity.of(model));
      agree("--lumped", lumped ? Continuity.CONTINUOUS : null, Continuity.of(model));
    }
    int n = SubcellCount.of(field, model, nodes());
    if (subcells != null && subcells != n) {
      throw new IllegalArgumentException(
          "%s: its %s values a component are those of n = %s, but --subcells says %s. Drop the option, or check -q."
              .formatted(name, field.size(), n, subcells));
    }
    return like(model, subdivide(coarse, n));
  }

  static boolean isPolytopal(Mesh mesh) {
    return Meshes.open(mesh).polytopal().isPresent();
  }

  /** The highest degree, up to one that is wanted, of a space that a mesh carries. */
  static int carried(Mesh mesh, boolean continuous, int wanted) {
    return isPolytopal(mesh) ? Math.min(wanted, continuous ? 1 : 0) : wanted;
  }

  /** A space like the model, on another mesh. */
  static Space like(Space model, Mesh mesh) {
    return model.isContinuous()
        ? Space.continuous(mesh, model.degree(), model.basis())
        : Space.discontinuous(mesh, model.degree(), model.basis());
  }

  Transfer.Builder configure(Transfer.Builder builder) {
    return (fewerSubcells ? builder.allowFewerSubcells() : builder)
        .keep(straight == null ? Invariant.MASS : straight);
  }

  boolean lumped() {
    return lumped;
  }

  /**
   * The discontinuous space of the highest degree, up to another's, that a low one can be prolonged
   * to.
   */
  Space richestUnder(Space lowSpace, Space highSpace) {
    int n = subcells(highSpace.mesh(), lowSpace.mesh());
    Space space = Space.discontinuous(highSpace.mesh(), highSpace.degree());
    while (space.degree() > 0
        && Transfer.subcellsNeeded(space, lowSpace.degree(), lowSpace.isContinuous(), nodes())
            > n) {
      space = Space.discontinuous(space.mesh(), space.degree() - 1);
    }
    return space;
  }

  static int subcells(Mesh coarse, Mesh fine) {
    return (int)
        Math.round(
            Math.pow(
                (double) fine.elementCount() / coarse.elementCount(), 1.0 / coarse.dimension()));
  }

  NodeSet nodes() {
    return nodes == null ? NodeSet.GAUSS_LOBATTO : nodes;
  }

  @Nullable Invariant straight() {
    return straight;
  }

  Mesh subdivide(Mesh coarse, int n) {
    Mesh fine = coarse.subdivide(n, nodes());
    return straight == null ? fine : fine.straightened();
  }

  private Space lowOn(Mesh fine) {
    return lowContinuous()
        ? Space.continuous(fine, lowDegree())
        : Space.discontinuous(fine, lowDegree());
  }

  private boolean lowContinuous() {
    return low == Continuity.CONTINUOUS || lumped;
  }

  private int lowDegree() {
    return lowDegree != null ? lowDegree : lowContinuous() ? 1 : 0;
  }

  private static void agree(String option, @Nullable Object given, Object found) {
    if (given != null && !given.equals(found)) {
      throw new IllegalArgumentException(
          "The field's file says %s, but %s says %s. Drop the option, or check the file."
              .formatted(Words.spell(found), option, Words.spell(given)));
    }
  }

  void require(boolean condition, String message) {
    if (!condition) {
      throw new ParameterException(command.commandLine(), message);
    }
  }
}
