import java.io.IOException;
import java.nio.file.Path;
import org.isacbench.harness.Isacbench;
import org.isacbench.harness.RunResult;

/** Runs an experiment and prints its channel errors. Arguments: PLUGINS EXPERIMENT.yaml OUT. */
public class RunStudy {
    public static void main(String[] args) throws IOException {
        try (Isacbench bench = Isacbench.builder().plugins(Path.of(args[0])).open()) {
            RunResult result = bench.run(Path.of(args[1]), Path.of(args[2]));
            for (RunResult.Row row : result.rows()) {
                if (row.metric().equals("channel_nmse_db")) {
                    System.out.println(row.point() + " " + row.estimator() + " " + row.value());
                }
            }
        }
    }
}
