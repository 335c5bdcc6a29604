package org.isacbench.harness.run;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isacbench.api.InvalidInputException;

/**
 * One of several parts of a run. It has every {@code count}-th trial of each point, so parts cost about the same, and
 * keep their trials when the experiment grows.
 *
 * @param number from 1
 */
public record Shard(int number, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    private static final Pattern FORM = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

    /** Reads "I/N". */
    public static Shard parse(String text) {
        Matcher matcher = FORM.matcher(text.strip());
        if (matcher.matches()) {
            Shard shard = new Shard(Integer.parseInt(matcher.group(1)), Integer.parseInt(matcher.group(2)));
            if (shard.number >= 1 && shard.number <= shard.count) {
                return shard;
            }
        }
        throw new InvalidInputException("--shard must be I/N with I from 1 to N, as in 1/4, not '" + text + "'");
    }

    boolean has(int trial) {
        return trial % count == number - 1;
    }
}
