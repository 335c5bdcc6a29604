package org.isacbench.external;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names of files that a script may read. Most of them do not exist, as that of {@code numpy.py} does not. */
final class ScriptNames {
    private static final Pattern SCRIPT = Pattern.compile(".*\\.(py|m|jl|r|sh)");
    private static final Pattern COMMENT = Pattern.compile("(?m)^[ \\t]*+[#%].*");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*+");
    private static final Pattern DOTTED_NAME = Pattern.compile("[\\w.]++");
    private static final Pattern WORD = Pattern.compile("[^\\s'\"(),;=]++");
    private static final Pattern QUOTED = Pattern.compile("(?<=['\"])[^'\"\\n]{1,200}+(?=['\"])");
    private static final Pattern IMPORT =
            Pattern.compile("(?m)(?:\\bfrom +([\\w.]++) +|^[ \\t]*+)import\\b *+(\\([^)]*+|.*+)");
    private static final Pattern WRITING =
            Pattern.compile("\\b(save\\w*|dump|to_csv|\\w*write\\w*) *\\(|['\"][wa][bt+]*['\"]");
    /** An adapter names these, but reads them in the exchange folder. */
    private static final Pattern EXCHANGED = Pattern.compile("(frame|truth|options|estimate)\\.(npz|mat)");

    private ScriptNames() {}

    /** A word of a command may name a module, or be code such as {@code serve(@my_estimator, 'weights.mat')}. */
    static List<String> inCommand(String word) {
        return Stream.of(
                        matches(WORD, word),
                        functions(word),
                        matches(DOTTED_NAME, word).flatMap(ScriptNames::module))
                .flatMap(names -> names)
                .filter(name -> !name.equals(word))
                .toList();
    }

    /** Returns nothing for a file that is no script. */
    static List<String> in(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!SCRIPT.matcher(name).matches()) {
            return List.of();
        }
        String code;
        try {
            code = COMMENT.matcher(new String(Files.readAllBytes(file), StandardCharsets.UTF_8))
                    .replaceAll("");
        } catch (IOException closedToTheProgramToo) {
            return List.of();
        }
        Stream<String> quoted = code.lines()
                .filter(line -> !WRITING.matcher(line).find())
                .flatMap(line -> matches(name.endsWith(".sh") ? WORD : QUOTED, line))
                .filter(text -> !EXCHANGED.matcher(text).matches());
        Stream<String> called = name.endsWith(".py")
                ? IMPORT.matcher(code).results().flatMap(ScriptNames::imported)
                : name.endsWith(".m") ? Stream.concat(functions(code), loaded(code)) : Stream.empty();
        return Stream.concat(quoted, called).distinct().toList();
    }

    private static Stream<String> functions(String code) {
        return matches(NAME, code).flatMap(name -> Stream.of(name + ".m", "private/" + name + ".m"));
    }

    /** MATLAB's load needs neither quotes nor the extension. */
    private static Stream<String> loaded(String code) {
        return Pattern.compile("\\bload[ ('\"]++([\\w./-]++)")
                .matcher(code)
                .results()
                .flatMap(load -> Stream.of(load.group(1), load.group(1) + ".mat"));
    }

    private static Stream<String> imported(MatchResult statement) {
        String from = statement.group(1) == null ? "" : statement.group(1);
        String prefix = from.isEmpty() || from.endsWith(".") ? from : from + ".";
        return matches(DOTTED_NAME, statement.group(2))
                .flatMap(name -> module(prefix + name))
                .distinct();
    }

    /** Importing a.b runs a too. Each dot in front but the first leads one folder up. */
    private static Stream<String> module(String dotted) {
        String name = dotted.replaceFirst("^\\.+", "");
        StringBuilder path = new StringBuilder("../".repeat(Math.max(0, dotted.length() - name.length() - 1)));
        List<String> files = new ArrayList<>();
        matches(NAME, name).forEach(part -> {
            files.addAll(List.of(path + part + ".py", path + part + "/__init__.py"));
            path.append(part).append('/');
        });
        files.add(path + "__main__.py");
        return files.stream();
    }

    private static Stream<String> matches(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(MatchResult::group);
    }
}
