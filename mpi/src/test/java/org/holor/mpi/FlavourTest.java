package org.holor.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class FlavourTest {
  @Test
  void aLaunchersOwnLibraryIsTheOnlyOneTried() {
    assertThat(Flavour.candidates(Map.of("PMI_SIZE", "2")))
        .contains("libmpich.so.12")
        .doesNotContain("libmpi.so.40");
    assertThat(Flavour.candidates(Map.of("OMPI_COMM_WORLD_SIZE", "2")))
        .contains("libmpi.so.40")
        .doesNotContain("libmpich.so.12");
    assertThat(Flavour.candidates(Map.of())).contains("libmpi.so.40", "libmpich.so.12");
    assertThat(Flavour.candidates(Map.of("PMI_SIZE", "2", "HOLOR_MPI_LIBRARY", "mine.so")))
        .containsExactly("mine.so");
  }
}
