package org.isacbench.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.Difference;
import org.isacbench.harness.statistics.Tally;

/** The claims of the paper's Simulations section, as rules. The paper gives no margins, so these are ours. */
final class Claims {
    private static final String IID = "em-turbo-bisvbi-iid";
    private static final String TWO_STAGE = "two-stage";
    private static final double SAME_DB = 0.3;
    private static final double CLOSE_DB = 1;
    private static final double CLOSE_M = 1;
    private static final int FEW_PILOTS = 8;
    private static final List<Rule> BETTER_IN_BOTH =
            List.of(Rule.better(Metric.CHANNEL_NMSE), Rule.better(Metric.DATA_NMSE));

    private final Setting standard;

    private Claims(Setting standard) {
        this.standard = standard;
    }

    /** Returns all eight, on the point-scatterer scenes. */
    static List<Claim> of(Study study) {
        Setting standard = study.standard();
        List<Setting> settings = Stream.of(
                        List.of(standard),
                        study.bySnr(),
                        study.byPilots(),
                        study.users().settings())
                .flatMap(List::stream)
                .distinct()
                .toList();
        List<Claim> all = new Claims(standard)
                .all(
                        settings,
                        study.convergence().settingLike(study.extras()),
                        study.byPilots().get(0));
        for (Claim claim : all) {
            if (!claim.isTested()) {
                throw new InvalidInputException("no run has " + claim.compared() + "; put both back in snr.yaml");
            }
        }
        return all;
    }

    /**
     * Returns all eight in the same order, also those that this channel does not test. Most of its points go unfound, so two
     * estimators would be close in localisation just by failing alike; those checks are left out.
     */
    static List<Claim> of(SharedUmaStudy study) {
        Setting standard = study.standard();
        return new Claims(standard)
                .all(study.settings(), standard, study.fewestPilots()).stream()
                        .map(claim -> claim.without(Rule::isCloseLocalisation))
                        .toList();
    }

    /** Returns the claims that a sweep of the SNR has the estimators for. */
    static List<Claim> onSweep(List<Setting> settings) {
        Claims claims = new Claims(settings.get(0));
        return Stream.concat(claims.orderings(settings).stream(), Stream.of(claims.stMusic(settings)))
                .filter(Claim::isTested)
                .toList();
    }

    private List<Claim> all(List<Setting> settings, Setting longRun, Setting fewest) {
        List<Claim> all = new ArrayList<>(List.of(convergence(longRun), subspace()));
        all.addAll(orderings(settings));
        all.add(stMusic(settings));
        all.add(fewestPilots(fewest));
        return all;
    }

    private Claim convergence(Setting longRun) {
        return between(
                "It converges within 25 iterations",
                Study.PROPOSED,
                Study.UNSTOPPED,
                List.of(standard.with(longRun.entries())),
                List.of(Rule.noWorse(Metric.CHANNEL_NMSE, SAME_DB), Rule.noWorse(Metric.DATA_NMSE, SAME_DB)));
    }

    private Claim subspace() {
        return between(
                "The subspace inverse equals the exact one",
                Study.PROPOSED,
                Study.EXACT,
                List.of(standard),
                List.of(Rule.equal(Metric.CHANNEL_NMSE, SAME_DB), Rule.equal(Metric.DATA_NMSE, SAME_DB)));
    }

    private List<Claim> orderings(List<Setting> settings) {
        return List.of(
                between("Joint estimation beats two stages", Study.PROPOSED, TWO_STAGE, settings, BETTER_IN_BOTH),
                between("The IID variant beats VB-CESD", IID, "vb-cesd", settings, BETTER_IN_BOTH),
                between(
                        "The joint prior beats the IID one",
                        Study.PROPOSED,
                        IID,
                        settings,
                        List.of(Rule.better(Metric.CHANNEL_NMSE), Rule.better(Metric.GOSPA))),
                between(
                        "It is close to genie-aided",
                        Study.PROPOSED,
                        "genie-aided",
                        settings,
                        List.of(
                                Rule.noWorse(Metric.CHANNEL_NMSE, CLOSE_DB),
                                Rule.noWorse(Metric.DATA_NMSE, CLOSE_DB),
                                Rule.noWorse(Metric.LOCALIZATION, CLOSE_M))));
    }

    /** Two-stage is the yardstick because its channel, too, comes from the pilots alone. */
    private Claim stMusic(List<Setting> settings) {
        return between(
                "ST-MUSIC is poor with few pilots",
                TWO_STAGE,
                "st-music",
                settings.stream()
                        .filter(setting -> setting.number("pilots_per_user") <= FEW_PILOTS)
                        .toList(),
                List.of(Rule.better(Metric.CHANNEL_NMSE)));
    }

    /** The RMSE alone could be kept low by missing the hard scatterers, which GOSPA charges for. */
    private Claim fewestPilots(Setting fewest) {
        String name = fewest.nameBeside(standard);
        Tally few = fewest.require(Study.PROPOSED).tally();
        Tally usual = standard.require(Study.PROPOSED).tally();
        return new Claim(
                "Localisation survives " + name,
                Markdown.code(Study.PROPOSED) + " with " + name + " − the same in the standard scene",
                Stream.of(Metric.LOCALIZATION, Metric.GOSPA)
                        .map(metric -> new Claim.Check(
                                name, Rule.noWorse(metric, CLOSE_M), Difference.between(few, usual, metric)))
                        .toList());
    }

    /** Compares in each setting that has both. The second is a plugin's id, for its strongest reading, or a label. */
    private Claim between(String statement, String first, String second, List<Setting> settings, List<Rule> rules) {
        List<Claim.Check> checks = new ArrayList<>();
        for (Setting setting : settings) {
            for (Rule rule : rules) {
                Metric metric = rule.metric();
                Optional<Entry> one = setting.find(first);
                Optional<Entry> other = setting.strongest(second, metric).or(() -> setting.find(second));
                if (one.isPresent() && other.isPresent() && (has(one.get(), metric) || has(other.get(), metric))) {
                    Difference difference =
                            Difference.between(one.get().tally(), other.get().tally(), metric);
                    checks.add(new Claim.Check(setting.nameBeside(standard), rule, difference));
                }
            }
        }
        return new Claim(statement, Markdown.code(first) + " − " + Markdown.code(second), checks);
    }

    private static boolean has(Entry entry, Metric metric) {
        return entry.tally().has(metric);
    }
}
