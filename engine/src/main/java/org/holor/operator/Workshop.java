package org.holor.operator;

import java.util.ArrayList;
import java.util.List;
import org.holor.sweep.Sweeper;
import org.holor.threads.Team;

/**
 * What the operators of one transfer share: the threads, and what to redo when a weight changes.
 */
public final class Workshop implements AutoCloseable {
  private final Team team;
  private final List<Sweeper> sweepers = new ArrayList<>();
  private final List<Runnable> refreshes = new ArrayList<>();

  public Workshop(int threads) {
    team = new Team(threads);
  }

  Team team() {
    return team;
  }

  Sweeper adopt(Sweeper sweeper) {
    sweepers.add(sweeper);
    return sweeper;
  }

  /** Computes something that depends on the weights, now and at every {@link #refresh}. */
  void keepFresh(Runnable refresh) {
    refresh.run();
    refreshes.add(refresh);
  }

  public void refresh() {
    for (int i = 0; i < refreshes.size(); i++) {
      refreshes.get(i).run();
    }
  }

  /** Allocates the scratch for every operator built so far. */
  public void prepare() {
    sweepers.forEach(Sweeper::prepare);
  }

  @Override
  public void close() {
    team.close();
  }
}
