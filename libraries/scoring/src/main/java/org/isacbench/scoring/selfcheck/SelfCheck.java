package org.isacbench.scoring.selfcheck;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;

/** Asks whether an estimated channel explains its frame down to the noise. docs/reference/self-check.md has the method. */
public final class SelfCheck {
    /** The field that holds the share of the received signal that an estimate leaves unexplained. */
    public static final String UNEXPLAINED = "unexplained_share";

    /** The field that is there in place of the others if the frame cannot tell. */
    public static final String UNCHECKED = "unchecked";

    /** Keeps the figure of an absurd estimate finite, as the journal needs it. */
    private static final double LARGEST_SHARE = 1e30;

    private final ResourceGrid grid;
    private final Estimate estimate;
    private final Optional<Misfit> pilots;
    private final Optional<Misfit> data;
    private final Optional<Misfit> aliases;
    private final Optional<Misfit> missingPower;
    private final Optional<Misfit> wrapped;

    /** What the frame says of the estimate. */
    public enum Verdict {
        PASSED,
        BAD,
        CANNOT_TELL
    }

    /** Checks an estimate whose shapes fit the frame. */
    public SelfCheck(Estimate estimate, Frame frame) {
        this.estimate = estimate;
        grid = new ResourceGrid(frame);
        List<NoiseReading> readings =
                grid.antennas() == 0 || !estimate.hasChannel() ? List.of() : NoiseReading.all(grid);
        pilots = readings.isEmpty() ? Optional.empty() : Misfit.ofPilots(grid, estimate, readings);
        data = readings.isEmpty() ? Optional.empty() : Misfit.ofData(grid, estimate, readings);
        aliases = pilots.flatMap(misfit -> Aliases.of(grid, estimate, misfit));
        missingPower = readings.isEmpty() ? Optional.empty() : MissingPower.of(grid, estimate, readings);
        wrapped = readings.isEmpty() ? Optional.empty() : WrappedDelays.of(grid, estimate);
    }

    public Verdict verdict() {
        return decisive()
                .map(misfit -> misfit.fails() ? Verdict.BAD : Verdict.PASSED)
                .orElse(Verdict.CANNOT_TELL);
    }

    /** Returns the worst test that failed, or else the worst that could have. */
    private Optional<Misfit> decisive() {
        Comparator<Misfit> byShare = Comparator.comparingDouble(Misfit::unexplainedShare);
        return Stream.of(pilots, data, aliases)
                .flatMap(Optional::stream)
                .filter(Misfit::fails)
                .max(byShare)
                .or(() -> missingPower.filter(Misfit::fails))
                .or(() -> wrapped)
                .or(() -> Stream.concat(pilots.filter(misfit -> !misfit.copiesNoise()).stream(), data.stream())
                        .filter(Misfit::isTelling)
                        .max(byShare));
    }

    /** Returns the figures by the names that they have in a trial's values and in an estimate file. */
    public Map<String, Double> values() {
        return decisive()
                .<Map<String, Double>>map(misfit -> new TreeMap<>(Map.of(
                        "bad_frame",
                        misfit.fails() ? 1.0 : 0.0,
                        UNEXPLAINED,
                        Math.min(LARGEST_SHARE, misfit.unexplainedShare()))))
                .orElse(Map.of(UNCHECKED, 1.0));
    }

    /** Returns what a bad estimate leaves, as "leaves -4.2 dB of the signal on the pilots unexplained". */
    public String finding() {
        Misfit misfit = decisive().orElseThrow();
        if (aliases.equals(Optional.of(misfit))) {
            return "has " + Math.round(100 * misfit.unexplainedShare())
                    + "% of its power in paths that are a quarter of a symbol late, or more";
        }
        if (wrapped.equals(Optional.of(misfit))) {
            return "has paths almost as late as the subcarriers in use can tell apart";
        }
        if (missingPower.equals(Optional.of(misfit))) {
            return "lacks " + Math.round(100 * misfit.unexplainedShare())
                    + "% of the power with which the data arrived";
        }
        return "leaves " + new BigDecimal(10 * Math.log10(Math.min(LARGEST_SHARE, misfit.unexplainedShare())), new MathContext(2)).toPlainString() + " dB of the signal on the "
                + (pilots.equals(Optional.of(misfit)) ? "pilots" : "data") + " unexplained";
    }

    /**
     * Returns the likely cause of a bad estimate.
     *
     * @param usesGeometry whether the estimator relies on the array's geometry and the priors
     */
    public LikelyCause cause(boolean usesGeometry) {
        if (decisive().equals(wrapped)) {
            return LikelyCause.SPARSE_COMB;
        }
        return decisive().equals(aliases)
                ? LikelyCause.ALIASES
                : new Diagnosis(grid, estimate, pilots, decisive().orElseThrow()).cause(usesGeometry);
    }
}
