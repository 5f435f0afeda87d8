package org.qsvt4j.circuits.faulttolerant.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Repeat;
import org.qsvt4j.circuits.SignalSequence;
import org.qsvt4j.circuits.faulttolerant.internal.gates.WireLayout;
import org.qsvt4j.circuits.internal.LeafCounter;
import org.qsvt4j.circuits.internal.LeafOrder;
import org.qsvt4j.circuits.internal.Placement;

/**
 * Designs a circuit tree for one {@link WireLayout}. A sub-circuit of modest size is merged with
 * its neighbours. Each other one is designed once, however often and in whichever direction it
 * runs.
 */
final class TreeDesigner {
  /** A leaf is compared one by one with at most this many others. */
  private static final int MOST_COMPARED = 4096;

  private static final long MOST_MERGED_LEAVES = 100_000;

  private final WireLayout layout;
  private final StepDesigner steps;
  private final IdentityHashMap<Circuit, Boolean> withSequence = new IdentityHashMap<>();
  private final IdentityHashMap<Circuit, Boolean> mergeable = new IdentityHashMap<>();
  private final IdentityHashMap<Circuit, Map<Site, Piece.Nested>> bodies = new IdentityHashMap<>();
  private final IdentityHashMap<Circuit, Map<Placement, SequenceDesign.Halves>> oracles =
      new IdentityHashMap<>();
  private double sequenceRoundings;

  /** A place, and whether it lies within an oracle. */
  private record Site(Placement place, boolean inOracle) {}

  TreeDesigner(WireLayout layout, boolean lean) {
    this.layout = layout;
    steps = new StepDesigner(layout, lean);
  }

  Piece.Nested design(Circuit circuit) {
    return body(circuit, new Site(Placement.outermost(circuit), false));
  }

  /**
   * Returns the rounded turns in and around the outermost sequences. Each counts once, since every
   * call and every round of amplification runs the same rounded circuit or its exact inverse.
   */
  double sequenceRoundings() {
    return sequenceRoundings;
  }

  private Piece.Nested body(Circuit circuit, Site site) {
    Map<Site, Piece.Nested> known = bodies.computeIfAbsent(circuit, any -> new HashMap<>());
    if (!known.containsKey(site)) {
      List<Object> items = new ArrayList<>();
      flatten(circuit, site, false, items);
      List<Piece> pieces = pieces(items);
      double roundings = pieces.stream().mapToDouble(Piece::roundings).sum();
      if (!site.inOracle() && holdsSequence(circuit)) {
        sequenceRoundings += roundings;
        roundings = 0;
      }
      known.put(
          site,
          new Piece.Nested(
              adjoint ->
                  new SegmentBuilder("gates", layout, !site.inOracle() && holdsSequence(circuit))
                      .add(pieces, adjoint)
                      .build(),
              roundings));
    }
    return known.get(site);
  }

  /** Appends each leaf, and a {@link Piece.Nested} for each sub-circuit that is not merged. */
  private void flatten(Circuit circuit, Site site, boolean adjoint, List<Object> items) {
    Placement place = site.place();
    List<Op> ops = circuit.ops();
    for (int k = 0; k < ops.size(); k++) {
      Op op = ops.get(adjoint ? ops.size() - 1 - k : k);
      if (op instanceof Leaf leaf) {
        items.add((adjoint ? leaf.adjoint() : leaf).placed(place.wires(), place.controls()));
      } else if (op instanceof Call call) {
        Site inner = new Site(place.enter(call).withAdjoint(false), site.inOracle());
        if (isMergeable(call.body())) {
          flatten(call.body(), inner, adjoint != call.adjoint(), items);
        } else {
          items.add(repeated(body(call.body(), inner), 1, adjoint != call.adjoint()));
        }
      } else if (op instanceof Repeat repeat) {
        Site inner = new Site(place.lowest(repeat.body().qubits()), site.inOracle());
        items.add(repeated(body(repeat.body(), inner), repeat.times(), adjoint));
      } else {
        items.add(repeated(sequence((SignalSequence) op, site), 1, adjoint));
      }
    }
  }

  private static Piece.Nested repeated(Piece.Nested body, long times, boolean inverted) {
    return new Piece.Nested(
        adjoint -> Segment.Chain.of(List.of(body.segment(adjoint != inverted)), times),
        body.roundings() * (double) times);
  }

  private Piece.Nested sequence(SignalSequence sequence, Site site) {
    BlockEncoding oracle = sequence.oracle();
    Placement place = site.place().lowest(oracle.qubits());
    Map<Placement, SequenceDesign.Halves> known =
        oracles.computeIfAbsent(oracle.circuit(), any -> new HashMap<>());
    if (!known.containsKey(place)) {
      known.put(place, halves(oracle, place));
      sequenceRoundings += site.inOracle() ? 0 : known.get(place).roundings();
    }
    SequenceDesign.Halves halves = known.get(place);
    return new Piece.Nested(
        new SequenceDesign(sequence, site.place(), halves, layout)::segment,
        site.inOracle() ? halves.roundings() * (double) sequence.phases().degree() : 0);
  }

  private SequenceDesign.Halves halves(BlockEncoding oracle, Placement place) {
    List<Object> items = new ArrayList<>();
    flatten(oracle.circuit(), new Site(place, true), false, items);
    long ancillas = place.wires().deposit(oracle.ancillaMask());
    List<Object> head = takeOuter(items, ancillas);
    Collections.reverse(items);
    List<Object> tail = takeOuter(items, ancillas);
    Collections.reverse(items);
    Collections.reverse(tail);
    return SequenceDesign.Halves.of(
        pieces(head), pieces(items), pieces(tail), place.wires().mask() & ~ancillas);
  }

  private static List<Object> takeOuter(List<Object> items, long ancillas) {
    List<Leaf> leading = new ArrayList<>();
    items.stream().takeWhile(Leaf.class::isInstance).forEach(item -> leading.add((Leaf) item));
    items.subList(0, leading.size()).clear();
    List<Object> outer = new ArrayList<>(LeafOrder.takeOuter(leading, ancillas, MOST_COMPARED));
    items.addAll(0, leading);
    return outer;
  }

  private List<Piece> pieces(List<Object> items) {
    List<Piece> pieces = new ArrayList<>();
    List<Leaf> run = new ArrayList<>();
    for (Object item : items) {
      if (item instanceof Leaf leaf) {
        run.add(leaf);
      } else {
        pieces.addAll(steps.design(run));
        run.clear();
        pieces.add((Piece) item);
      }
    }
    pieces.addAll(steps.design(run));
    return pieces;
  }

  private boolean isMergeable(Circuit circuit) {
    return mergeable.computeIfAbsent(
        circuit,
        body -> !holdsSequence(body) && LeafCounter.count(body, leaf -> 1) <= MOST_MERGED_LEAVES);
  }

  private boolean holdsSequence(Circuit circuit) {
    Boolean known = withSequence.get(circuit);
    if (known == null) {
      known =
          circuit.ops().stream()
              .anyMatch(
                  op ->
                      op instanceof SignalSequence
                          || (op instanceof Call call && holdsSequence(call.body()))
                          || (op instanceof Repeat repeat && holdsSequence(repeat.body())));
      withSequence.put(circuit, known);
    }
    return known;
  }
}
