package org.holor.loop;

import java.util.ArrayList;
import java.util.List;
import org.holor.dofs.Dofs;
import org.holor.dofs.Patches;
import org.holor.dofs.View;
import org.holor.threads.Team;

/**
 * What the operators of one transfer share: the threads, the element loops, and the list of what
 * must be computed again, in order, when a weight changes.
 */
public final class OperatorContext implements AutoCloseable {
  private final Team team;
  private final List<ElementLoop> loops;
  private final List<Runnable> updates = new ArrayList<>();
  private final List<OperatorContext> dependents = new ArrayList<>();

  /** How many of the updates have run since the weights last changed. */
  private int done;

  public OperatorContext(int threads) {
    this(new Team(threads), new ArrayList<>());
  }

  private OperatorContext(Team team, List<ElementLoop> loops) {
    this.team = team;
    this.loops = loops;
  }

  /**
   * A context for data that only some calls need. Those calls {@link #update} it, so that the
   * others do not pay for it.
   */
  public OperatorContext dependent() {
    OperatorContext dependent = new OperatorContext(team, loops);
    dependents.add(dependent);
    return dependent;
  }

  public Team team() {
    return team;
  }

  public ElementLoop adopt(ElementLoop loop) {
    loops.add(loop);
    return loop;
  }

  /** A space in a loop of its own. */
  public BatchedSpace batch(Dofs dofs, Patches patches) {
    return BatchedSpace.of(
        adopt(ElementLoop.over(team, patches, dofs.degree(), dofs.continuous())), dofs, patches);
  }

  /** Adds the computation of something that depends on the weights, or on what was added before. */
  public void onUpdate(Runnable update) {
    updates.add(update);
  }

  /** The image of the constant 1, as an internal vector that is kept up to date. */
  public double[] imageOfOne(FieldOperator operator, BatchedSpace range) {
    View ones = View.ones();
    View image = View.of(range.vectors().create());
    onUpdate(() -> operator.apply(ones, image));
    return image.data();
  }

  /** Notes that the weights have changed. */
  public void invalidate() {
    done = 0;
    for (int i = 0; i < dependents.size(); i++) {
      dependents.get(i).invalidate();
    }
  }

  /** Computes what is out of date. It is collective. */
  public void update() {
    int from = done;
    // A failure may come at another step on each rank, so the next try starts afresh.
    done = 0;
    for (int i = from; i < updates.size(); i++) {
      updates.get(i).run();
    }
    done = updates.size();
  }

  /** Makes every operator built so far ready to run, with no allocation. */
  public void prepare() {
    loops.forEach(ElementLoop::prepare);
    update();
  }

  @Override
  public void close() {
    team.close();
  }
}
