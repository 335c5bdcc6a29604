package org.isacbench.harness.store;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.MutableConfigOverride;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.List;
import org.isacbench.api.Covariance;
import org.isacbench.api.Position;
import org.isacbench.harness.experiment.TrialControls;
import org.isacbench.harness.metrics.Detections;
import org.isacbench.harness.metrics.RangeDopplerMap;
import org.isacbench.harness.metrics.SceneMap;
import org.isacbench.harness.metrics.TrialResult;

/** The JSON conventions of what is stored or sent to another process. */
public final class Json {
    static final ObjectMapper MAPPER = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
            .enable(DeserializationFeature.READ_ENUMS_USING_TO_STRING)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .withConfigOverride(SceneMap.class, Json::leaveOutIfNull)
            .withConfigOverride(Detections.class, Json::leaveOutIfNull)
            .withConfigOverride(RangeDopplerMap.class, Json::leaveOutIfNull)
            .addMixIn(Detections.class, OptionalPower.class)
            .addMixIn(TrialResult.class, OptionalMap.class)
            .addMixIn(RunManifest.Plan.class, OptionalMetrics.class)
            .addMixIn(Position.class, AsNumbers.class)
            .addMixIn(Covariance.class, AsNumbers.class)
            .build();

    /** Takes any absent part for damage, except those that are marked here. */
    static final ObjectMapper STRICT = MAPPER.copy()
            .setDefaultSetterInfo(JsonSetter.Value.forValueNulls(Nulls.FAIL))
            .addMixIn(RunManifest.PlannedEstimator.class, OptionalCoarse.class)
            .addMixIn(TrialControls.class, OptionalStop.class)
            .addMixIn(TrialControls.Stop.class, OptionalBlockErrors.class);

    private interface OptionalCoarse {
        @JsonSetter(nulls = Nulls.SET)
        RunManifest.Choice coarse();
    }

    private interface OptionalMetrics {
        @JsonInclude(JsonInclude.Include.NON_EMPTY)
        @JsonSetter(nulls = Nulls.AS_EMPTY)
        List<RunManifest.PlannedMetric> metrics();
    }

    private interface OptionalStop {
        @JsonSetter(nulls = Nulls.SET)
        TrialControls.Stop stop();
    }

    private interface OptionalBlockErrors {
        @JsonSetter(nulls = Nulls.AS_EMPTY)
        int blockErrors();
    }

    private interface OptionalMap {
        @JsonSetter(nulls = Nulls.SET)
        SceneMap map();

        @JsonSetter(nulls = Nulls.SET)
        Detections detections();
    }

    private interface OptionalPower {
        @JsonSetter(nulls = Nulls.SET)
        RangeDopplerMap map();
    }

    /** Writes a record of numbers as a list, which NumPy and MATLAB take as a row. */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    @JsonAutoDetect(isGetterVisibility = JsonAutoDetect.Visibility.NONE)
    private interface AsNumbers {}

    private Json() {}

    private static void leaveOutIfNull(MutableConfigOverride type) {
        type.setIncludeAsProperty(
                JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL));
    }

    /** Returns plain data as one line. */
    public static String text(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (IOException e) {
            throw new IllegalArgumentException("not plain data: " + value, e);
        }
    }

    public static <T> T parse(String text, Class<T> type) throws IOException {
        return STRICT.readValue(text, type);
    }
}
