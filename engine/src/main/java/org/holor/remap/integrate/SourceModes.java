package org.holor.remap.integrate;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.holor.basis.Modes;
import org.holor.basis.ReferenceCell;

/** The modes phi_K of each source element. It serves one thread. */
final class SourceModes {
  private final Integrand integrand;
  private final Map<ReferenceCell, Modes> shapes = new EnumMap<>(ReferenceCell.class);

  SourceModes(Integrand integrand) {
    this.integrand = integrand;
    for (ReferenceCell cell : integrand.source().topology.cells()) {
      shapes.put(cell, new Modes(cell, integrand.sourceDegree()));
    }
  }

  Modes of(int element) {
    return Objects.requireNonNull(shapes.get(integrand.source().topology.cell(element)));
  }
}
