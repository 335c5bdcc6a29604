package org.isacbench.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.plugins.PluginCatalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

/** Puts the schema before a validator of another make. */
class SchemaCommandTest extends CommandFixture {
    private static final SchemaRegistry VALIDATORS = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | estimators: guess;name: 16;scenario:;memory_limit_mb: 64;stop: {width: 0.5}
            true  | estimators: [guess, {id: oracle, label: half, gain: 0.5}];bounds: true
            true  | estimators: {id: guess, coarse: {beams: 2}};channel: {power: 1e-5}
            true  | estimators: [{id: guess, coarse: other-grid}];channel: shared-scatterers
            true  | estimators: guess;scenario: {carrier_hz: 3.5e9, array_shape: [2, 2], modulation: qpsk}
            true  | estimators: guess;sweep: {users: 2, array_shape: [[2, 2], [4, 4]], channel.power: [1, 2]}
            false | trials: 3
            false | estimators: []
            false | estimators: guess;trails: 3
            false | estimators: guess;trials: 2.5
            false | estimators: guess;trials: many
            false | estimators: guess;stop: {metric: ser}
            false | estimators: [oracel]
            false | estimators: [{id: oracel}]
            false | estimators: [{label: a}]
            false | estimators: [{id: oracle, gain: 3}]
            false | estimators: [{id: guess, gain: 1}]
            false | estimators: [{id: guess, coarse: {id: grid, beams: 10}}]
            false | estimators: guess;channel: {powr: 1}
            false | estimators: guess;scenario: {modulation: 8psk}
            false | estimators: guess;sweep: {channel.power: [1, 10]}
            false | estimators: guess;sweep: {snr_db: []}
            """)
    void agreesWithTheParser(boolean valid, String lines) throws IOException {
        String yaml = lines.replace(';', '\n');
        Finished finished = isacbench("schema");
        finished.assertStatus(0);

        assertThat(VALIDATORS
                        .getSchema(finished.out())
                        .validate(yaml, InputFormat.YAML)
                        .isEmpty())
                .isEqualTo(valid);
        assertThat(parses(yaml)).isEqualTo(valid);
    }

    private boolean parses(String yaml) throws IOException {
        try {
            Experiment.read(experiment(yaml), new PluginCatalog(plugins.load(null)), warning -> {});
            return true;
        } catch (InvalidInputException e) {
            return false;
        }
    }

    @Test
    void theShippedExperimentsFitTheShippedSchema() throws IOException {
        Schema schema = VALIDATORS.getSchema(Files.readString(Path.of("../experiments/experiment.schema.json")));
        List<Path> files;
        try (Stream<Path> experiments = Files.walk(Path.of("../experiments"), 2);
                Stream<Path> examples = Files.walk(Path.of("../examples"), 2)) {
            files = Stream.concat(experiments, examples)
                    .filter(file -> file.toString().endsWith(".yaml"))
                    .toList();
        }

        assertThat(files).isNotEmpty();
        for (Path file : files) {
            // The validator's own YAML reader does not resolve aliases.
            Object experiment = new Yaml().load(Files.readString(file));
            assertThat(schema.validate(new ObjectMapper().writeValueAsString(experiment), InputFormat.JSON))
                    .as(
                            "%s; if a plugin has changed, run ./isacbench schema > experiments/experiment.schema.json",
                            file)
                    .isEmpty();
        }
    }
}
