package org.isacbench.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.isacbench.harness.text.Formats;

/** Puts the verdicts in a few words each. It reads only which checks were met, and where. */
final class PlainVerdicts {
    private PlainVerdicts() {}

    /** Lists the claims with their verdicts on both channels. The two lists have the same claims in one order. */
    static void write(Markdown page, List<Claim> onPoints, List<Claim> onUma) {
        List<String> items = new ArrayList<>();
        for (int i = 0; i < onPoints.size(); i++) {
            items.add((i + 1) + ". **" + onPoints.get(i).statement() + ".** On point scatterers, "
                    + words(onPoints.get(i)) + ". On UMa, " + words(onUma.get(i)) + ".");
        }
        page.add(String.join("\n", items));
    }

    /** Returns such as "claim 4 at 10 dB" for the claims that a run refutes somewhere, numbered as in a list. */
    static Optional<String> refuted(List<Claim> claims, List<Claim> numbered) {
        List<String> statements = numbered.stream().map(Claim::statement).toList();
        List<String> parts = new ArrayList<>();
        for (Claim claim : claims) {
            List<String> places = places(claim.findings().stream()
                    .filter(finding -> finding.outcome() == Rule.Outcome.CONTRADICTED)
                    .toList());
            if (claim.trials() >= Claim.LEAST_TRIALS && !places.isEmpty()) {
                parts.add("claim " + (statements.indexOf(claim.statement()) + 1) + " " + at(places));
            }
        }
        return parts.isEmpty() ? Optional.empty() : Optional.of(Formats.listed(parts, "and"));
    }

    static String words(Claim claim) {
        if (!claim.isTested()) {
            return "not tested";
        }
        if (claim.trials() < Claim.LEAST_TRIALS) {
            return "too few trials";
        }
        List<Claim.Finding> findings = claim.findings();
        List<Rule> metSomewhere = findings.stream()
                .filter(Claim.Finding::isMet)
                .map(finding -> finding.check().rule())
                .distinct()
                .toList();
        if (metSomewhere.isEmpty()) {
            return findings.stream().anyMatch(finding -> finding.outcome() == Rule.Outcome.CONTRADICTED)
                    ? "no"
                    : "neither shown nor refuted";
        }
        Optional<String> limit = limit(findings.stream()
                .filter(finding -> metSomewhere.contains(finding.check().rule()))
                .toList());
        if (metSomewhere.size() == claim.rules().size()) {
            return limit.map(text -> text.startsWith("except") ? "yes, " + text : text)
                    .orElse("yes");
        }
        List<String> metrics =
                metSomewhere.stream().map(rule -> Tables.name(rule.metric())).toList();
        return "only for " + Formats.listed(metrics, "and")
                + limit.map(text -> ", " + text).orElse("");
    }

    /** Names the exceptions if they are the fewer settings, and else the settings in which something is met. */
    private static Optional<String> limit(List<Claim.Finding> findings) {
        Map<Boolean, List<Claim.Finding>> byMet =
                findings.stream().collect(Collectors.partitioningBy(Claim.Finding::isMet));
        List<String> someMet = places(byMet.getOrDefault(true, List.of()));
        List<String> someUnmet = places(byMet.getOrDefault(false, List.of()));
        if (someUnmet.isEmpty()) {
            return Optional.empty();
        }
        List<String> wholly =
                someMet.stream().filter(place -> !someUnmet.contains(place)).toList();
        if (someUnmet.size() < wholly.size()) {
            return Optional.of("except " + at(someUnmet));
        }
        List<String> partly = someMet.stream().filter(someUnmet::contains).toList();
        if (wholly.isEmpty()) {
            return Optional.of("only in part, " + at(partly));
        }
        return Optional.of("only " + at(wholly) + (partly.isEmpty() ? "" : ", and in part " + at(partly)));
    }

    private static List<String> places(List<Claim.Finding> findings) {
        return findings.stream()
                .map(finding -> finding.check().where())
                .distinct()
                .toList();
    }

    private static String at(List<String> places) {
        return Formats.listed(
                places.stream()
                        .map(place -> (place.matches("\\S+ dB") ? "at " : "with ") + place)
                        .toList(),
                "and");
    }
}
