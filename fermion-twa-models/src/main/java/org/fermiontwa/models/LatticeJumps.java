package org.fermiontwa.models;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Operator;

/**
 * The usual jump operators of a lattice model, for {@link Simulation#jumps(List, double)}, which gives them their rate
 * γ. A simulation of a model with other species, or whose sites lie elsewhere, refuses them. Immutable and thread-safe.
 */
public final class LatticeJumps {
    private final LatticeModel model;

    LatticeJumps(LatticeModel model) {
        this.model = model;
    }

    /** n_i of all species together, on each site, as from scattered light. A coherence of two sites decays at γ. */
    public List<Operator> dephasing() {
        requireMobile("Dephasing of the density does nothing to spins; use spinDephasing()");
        return own(model.perSite(model::number));
    }

    /** c of every mode, so that the particle number falls as exp(−γt). */
    public List<Operator> loss() {
        return reservoir(0, IntStream.range(0, model.lattice().sites()).toArray());
    }

    /**
     * √filling · c† and √(1 − filling) · c of each species on some sites. Left alone, each of those modes would relax
     * to that filling at the rate γ. A filling of 0 is a drain, and one of 1 a source.
     */
    public List<Operator> reservoir(double filling, int... sites) {
        requireMobile("A spin model has one fermion on each site, and can neither lose nor gain one; use spinDecay()");
        Arguments.require(filling >= 0 && filling <= 1, "A reservoir's filling is %s; give one from 0 to 1", filling);
        Arguments.require(sites.length > 0, "A reservoir touches no site; give at least one");
        Arguments.require(
                Arrays.stream(sites).distinct().count() == sites.length,
                "A reservoir lists a site twice, which would double its rate there; give each once");
        return own(Arrays.stream(sites)
                .flatMap(site -> IntStream.range(0, model.species()).map(species -> model.mode(site, species)))
                .boxed()
                .flatMap(mode -> Stream.of(
                        Operator.create(mode).times(Math.sqrt(filling)),
                        Operator.annihilate(mode).times(Math.sqrt(1 - filling))))
                .filter(operator -> !operator.equals(Operator.ZERO)));
    }

    /** S^z of each site, under which S^x and S^y decay at γ/2. The model must have two species. */
    public List<Operator> spinDephasing() {
        return own(model.perSite(site -> model.spin(site, Point.Z)));
    }

    /**
     * S⁻ of each site, which turns up into down at the rate γ. The model must have two species. Trajectories follow it
     * exactly in a spin model; where the fermions hop they cannot empty spin up, and a run warns of that.
     */
    public List<Operator> spinDecay() {
        return own(model.perSite(site -> model.raiseSpin(site).adjoint()));
    }

    private void requireMobile(String refusal) {
        Arguments.require(!model.isSpinModel(), refusal);
    }

    private List<Operator> own(Stream<Operator> operators) {
        String geometry = model.geometry();
        return operators.map(operator -> operator.builtFor(geometry)).toList();
    }
}
