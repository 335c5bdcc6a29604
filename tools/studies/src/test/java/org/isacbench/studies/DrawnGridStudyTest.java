package org.isacbench.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.isacbench.scoring.selfcheck.SelfCheck.Verdict;
import org.isacbench.studies.DrawnGridStudy.Outcome;
import org.junit.jupiter.api.Test;

class DrawnGridStudyTest {
    @Test
    void theSelfCheckFlagsSpoiledUsersAndPassesGoodEstimates() {
        List<Outcome> outcomes = IntStream.range(0, 48)
                .mapToObj(DrawnGridStudy::new)
                .flatMap(study -> study.madeEstimates().values().stream().map(study::judge))
                .toList();
        assertThat(shareFlagged(outcomes, Outcome::shows)).isGreaterThan(0.9);
        assertThat(shareFlagged(outcomes, Outcome::good)).isLessThan(0.02);
    }

    private static double shareFlagged(List<Outcome> outcomes, Predicate<Outcome> kind) {
        return outcomes.stream()
                .filter(kind)
                .mapToInt(outcome -> outcome.verdict() == Verdict.BAD ? 1 : 0)
                .average()
                .orElseThrow();
    }
}
