package org.isacbench.harness.experiment;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isacbench.api.InvalidInputException;
import org.isacbench.arrays.ArrayFileException;
import org.isacbench.arrays.TextFiles;

/** Decodes an experiment file as an editor or a shell saved it. */
final class YamlText {
    /** Stands for each character that could not be decoded. It does no harm in a comment. */
    static final char UNDECODED = '\uFFFD';

    /** Text that was copied from a web page or a PDF has no-break spaces where YAML needs plain ones. */
    private static final Pattern SEPARATING_SPACES = Pattern.compile("(?m)(?:^|[:,-])[ \u00A0]++");

    private YamlText() {}

    static String read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + ": this is a folder; name an experiment file");
        }
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(YamlLimits.MAX_BYTES + 1);
        }
        if (bytes.length > YamlLimits.MAX_BYTES) {
            throw new InvalidInputException(
                    file + ": is above the limit of 1 MiB for an experiment file; check the name, or split it");
        }
        String text = new String(bytes, charset(file, bytes)).replaceFirst("^\uFEFF+", "");
        return SEPARATING_SPACES
                .matcher(text)
                .replaceAll(spaces -> Matcher.quoteReplacement(spaces.group().replace('\u00A0', ' ')));
    }

    /** A legacy code page cannot be told from another, so only its ASCII is believed. */
    private static Charset charset(Path file, byte[] bytes) {
        try {
            Charset found = TextFiles.charset(file, bytes);
            return found.name().startsWith("UTF") ? found : StandardCharsets.US_ASCII;
        } catch (ArrayFileException e) {
            throw new InvalidInputException(Objects.requireNonNull(e.getMessage()), e);
        }
    }
}
