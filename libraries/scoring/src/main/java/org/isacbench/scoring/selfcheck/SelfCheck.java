package org.isacbench.scoring.selfcheck;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.scoring.selfcheck.Misfit.Symptom;

/**
 * Asks whether an estimated channel explains its frame, for every user. It reads neither the truth nor the estimator's
 * own noise variance. The tests are {@link PilotCheck}, {@link DataCheck} and {@link DelayCheck}.
 *
 * <p>They run on a small sample first. Only if that leaves a doubt do they run on a large one, which then decides.
 */
public final class SelfCheck {
    /** The field that is 1 if an estimate failed, and 0 if it passed. */
    private static final String BAD_FRAME = "bad_frame";

    /** The field that holds the share of the received signal that an estimate leaves unexplained. */
    public static final String UNEXPLAINED = "unexplained_share";

    /** The field that is there in place of the others if the frame cannot tell. */
    public static final String UNCHECKED = "unchecked";

    /** So many complex values give a power to within 1%. */
    static final int LARGE_SAMPLE = 12_000;

    private static final int SMALL_SAMPLE = 768;

    /** To pass a frame, a test must be able to see an error of this share of the signal. */
    private static final double VISIBLE_SHARE = 0.75;

    /** A test of the small sample raises a doubt at this share of its tolerance. */
    private static final double DOUBT = 0.75;

    private final ResourceElements grid;
    private final Estimate estimate;
    private final List<Misfit> misfits;
    private final Optional<Misfit> decisive;

    /** What the frame says of the estimate. */
    public enum Verdict {
        PASSED,
        BAD,
        CANNOT_TELL
    }

    /** Checks an estimate whose shapes fit the frame. */
    public SelfCheck(Estimate estimate, Frame frame) {
        this.estimate = estimate;
        grid = new ResourceElements(frame);
        if (grid.antennas() == 0 || !estimate.hasChannel()) {
            misfits = List.of();
        } else {
            List<Misfit> first = test(grid, estimate, SMALL_SAMPLE);
            misfits = leavesNoDoubt(first) ? first : test(grid, estimate, LARGE_SAMPLE);
        }
        // A test of one user says more than one of all. Errors leak into weaker users, so the largest is the source.
        decisive = misfits.stream()
                .filter(Misfit::fails)
                .min(Comparator.comparing((Misfit misfit) -> misfit.user() == Misfit.ALL_USERS)
                        .thenComparing(Misfit::symptom)
                        .thenComparingDouble(misfit -> -misfit.excess()))
                .or(() -> telling(misfits).max(Comparator.comparingDouble(Misfit::share)));
    }

    private static List<Misfit> test(ResourceElements grid, Estimate estimate, int values) {
        Optional<NoiseReading> smoothFit = PilotNoise.withinSymbols(grid, values);
        List<NoiseReading> readings = Stream.concat(smoothFit.stream(), NoiseReading.others(grid, values))
                .toList();
        if (readings.isEmpty()) {
            return List.of();
        }
        PilotCheck pilots = new PilotCheck(grid, estimate, readings, values);
        DelayCheck delays = new DelayCheck(grid, estimate, values);
        List<Misfit> misfits = new ArrayList<>(pilots.ofEachUser());
        Optional<Misfit> all = pilots.ofAllUsers();
        all.ifPresent(misfits::add);
        all.flatMap(misfit -> delays.aliases(misfit, smoothFit)).ifPresent(misfits::add);
        double noiseShare = all.map(PilotCheck::noiseShare).orElse(0.0);
        misfits.addAll(
                new DataCheck(grid, estimate, readings, grid.sample(grid.withData, values), noiseShare).misfits());
        delays.wrappedDelays().ifPresent(misfits::add);
        return misfits;
    }

    private static boolean leavesNoDoubt(List<Misfit> misfits) {
        return telling(misfits).findAny().isPresent()
                && misfits.stream().noneMatch(misfit -> misfit.excess() > DOUBT * misfit.tolerance() * misfit.signal());
    }

    /** Returns the tests of all users that a bad estimate would have failed. */
    private static Stream<Misfit> telling(List<Misfit> misfits) {
        return misfits.stream()
                .filter(misfit ->
                        misfit.symptom() == Symptom.PILOT_RESIDUAL || misfit.symptom() == Symptom.DATA_RESIDUAL)
                .filter(misfit -> misfit.user() == Misfit.ALL_USERS && misfit.sees(VISIBLE_SHARE))
                .filter(misfit -> !PilotCheck.copiesNoise(misfit));
    }

    public Verdict verdict() {
        return decisive.map(misfit -> misfit.fails() ? Verdict.BAD : Verdict.PASSED)
                .orElse(Verdict.CANNOT_TELL);
    }

    /** Returns the figures by the names that they have in a trial's values and in an estimate file. */
    public Map<String, Double> values() {
        return decisive.<Map<String, Double>>map(misfit ->
                        new TreeMap<>(Map.of(BAD_FRAME, misfit.fails() ? 1.0 : 0.0, UNEXPLAINED, misfit.share())))
                .orElse(Map.of(UNCHECKED, 1.0));
    }

    /** Returns what a bad channel does, as "leaves -4.2 dB of the signal on the pilots unexplained". */
    public String finding() {
        Misfit misfit = decisive.orElseThrow();
        long percent = Math.round(100 * misfit.share());
        String signal =
                misfit.user() == Misfit.ALL_USERS ? "the signal" : "the signal of user " + misfit.user() + " (from 0)";
        String left = String.format(Locale.ROOT, "%.1f dB of %s", 10 * Math.log10(misfit.share()), signal);
        return switch (misfit.symptom()) {
            case PILOT_RESIDUAL -> "leaves " + left + " on the pilots unexplained";
            case DATA_RESIDUAL -> "leaves " + left + " on the data unexplained";
            case MISSING_POWER -> "lacks at least " + percent + "% of the power of " + signal + " on the data";
            case SURPLUS_POWER -> "has more power than " + signal + " on the data";
            case ALIASES -> "puts " + percent + "% of " + signal + " in paths a quarter of a symbol late, or more";
            case WRAPPED_DELAYS -> "has paths almost as late as the subcarriers in use can tell apart";
        };
    }

    /**
     * Returns the likely cause of a bad estimate.
     *
     * @param usesGeometry whether the estimator relies on the array's geometry and the priors
     */
    public LikelyCause cause(boolean usesGeometry) {
        return new Diagnosis(grid, estimate, misfits, decisive.orElseThrow()).cause(usesGeometry);
    }
}
