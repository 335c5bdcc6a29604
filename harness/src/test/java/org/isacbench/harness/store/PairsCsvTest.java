package org.isacbench.harness.store;

import static org.assertj.core.api.Assertions.assertThat;

import org.isacbench.harness.statistics.Trials;
import org.junit.jupiter.api.Test;

class PairsCsvTest {
    @Test
    void writesEachPairOnceWithLabelsAsText() {
        double[] errors = {1, 2, 3, 4, 5, 6};
        Trials trials = new Trials()
                .with("=a", errors)
                .with("b,c", errors)
                .with("new", 10)
                .with("crb", errors);

        assertThat(PairsCsv.format(trials.summary())).isEqualTo("""
                metric,first,second,difference,ci_low,ci_high,p,p_holm,verdict,trials,first_failed,second_failed
                channel_nmse_db,'=a,"b,c",0,0,0,1,1,no significant difference,6,0,0
                channel_nmse_db,'=a,new,-10,,,,,too few trials,1,0,0
                channel_nmse_db,"b,c",new,-10,,,,,too few trials,1,0,0
                """);
    }
}
