package org.isacbench.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.isacbench.harness.statistics.Difference;
import org.isacbench.harness.statistics.Holm;

/**
 * A statement of the paper, with the paired differences that decide it.
 *
 * @param compared what is subtracted from what
 * @param checks empty if the runs cannot test it; the first is the one to quote
 */
record Claim(String statement, String compared, List<Check> checks) {
    static final int LEAST_TRIALS = 100;

    /** One rule in one setting. */
    record Check(String where, Rule rule, Difference difference) {}

    /** A check and its outcome, which depends on the claim's other checks through Holm's correction. */
    record Finding(Check check, Rule.Outcome outcome) {
        boolean isMet() {
            return outcome == Rule.Outcome.MET;
        }
    }

    boolean isTested() {
        return !checks.isEmpty();
    }

    Claim without(Predicate<Rule> unwanted) {
        return new Claim(
                statement,
                compared,
                checks.stream().filter(check -> !unwanted.test(check.rule())).toList());
    }

    List<Finding> findings() {
        double[] adjusted = Holm.adjust(checks.stream()
                .mapToDouble(check -> check.difference().pValue())
                .toArray());
        List<Finding> findings = new ArrayList<>();
        for (int i = 0; i < adjusted.length; i++) {
            Check check = checks.get(i);
            findings.add(new Finding(check, check.rule().judge(check.difference(), adjusted[i])));
        }
        return findings;
    }

    List<Rule> rules() {
        return checks.stream().map(Check::rule).distinct().toList();
    }

    int trials() {
        return checks.stream()
                .mapToInt(check -> check.difference().trials())
                .min()
                .orElseThrow();
    }

    String verdict() {
        if (trials() < LEAST_TRIALS) {
            return "No verdict: too few trials (" + trials() + " of " + LEAST_TRIALS + ")";
        }
        List<Finding> findings = findings();
        if (findings.stream().allMatch(Finding::isMet)) {
            return "**Holds**";
        }
        if (findings.stream().anyMatch(Finding::isMet)) {
            return "**Holds only**"
                    + rules().stream()
                            .flatMap(rule -> whereMet(rule, findings).stream())
                            .collect(Collectors.joining(";"));
        }
        boolean contradicted = findings.stream().anyMatch(finding -> finding.outcome() == Rule.Outcome.CONTRADICTED);
        return contradicted
                ? "**Does not hold**"
                : "**Does not hold** on this evidence, which does not refute it either";
    }

    private static Optional<String> whereMet(Rule rule, List<Finding> findings) {
        List<Finding> ofRule = findings.stream()
                .filter(finding -> finding.check().rule().equals(rule))
                .toList();
        List<String> places = ofRule.stream()
                .filter(Finding::isMet)
                .map(finding -> finding.check().where())
                .toList();
        if (places.isEmpty()) {
            return Optional.empty();
        }
        String where = places.size() == ofRule.size() ? "" : " at " + String.join(", ", places);
        return Optional.of(" for " + Tables.name(rule.metric()) + where);
    }
}
