package dev.galilean.expected.file;

import dev.galilean.internal.text.Spelling;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The tags of a run, by which lines with {@code on} exist or do not. Tags are in lower case. */
public record Environment(Set<String> tags, int jdk) {
    private static final List<String> BUILT_IN = List.of("linux", "mac", "windows", "x86_64", "aarch64");
    private static final Pattern JDK = Pattern.compile("jdk(\\d{1,4})(\\+?)");

    public static Environment of(String osName, String architecture, int jdk, Collection<String> own) {
        Set<String> tags = new TreeSet<>(own);
        String system = osName.toLowerCase(Locale.ROOT);
        String processor =
                architecture.equals("amd64") ? "x86_64" : architecture.equals("arm64") ? "aarch64" : architecture;
        for (String tag : BUILT_IN) {
            if (system.startsWith(tag) || processor.equals(tag)) {
                tags.add(tag);
            }
        }
        tags.add("jdk" + jdk);
        return new Environment(tags, jdk);
    }

    /** Whether a line could name it. */
    public static boolean isTag(String tag) {
        return !tag.isEmpty()
                && tag.chars().allMatch(Environment::isTagCharacter)
                && !tag.contains("--")
                && !LineParser.NO_TAGS.contains(tag);
    }

    static boolean isTagCharacter(int c) {
        return c < 0x80 && (Character.isLetterOrDigit(c) || "_-.+".indexOf(c) >= 0);
    }

    /** Whether any run can meet all these conditions. It has one system, one processor, and one JDK from 17 on. */
    public static boolean canMeet(Collection<String> conditions) {
        Set<String> all = new HashSet<>(conditions);
        int oldest = 17;
        int newest = Integer.MAX_VALUE;
        for (String condition : all) {
            boolean negated = condition.startsWith("!");
            Matcher release = JDK.matcher(negated ? condition.substring(1) : condition);
            if (all.contains("!" + condition)) {
                return false;
            }
            if (release.matches()) {
                int number = Integer.parseInt(release.group(1));
                boolean orLater = !release.group(2).isEmpty();
                oldest = negated ? oldest : Math.max(oldest, number);
                newest = negated == orLater ? Math.min(newest, negated ? number - 1 : number) : newest;
            }
        }
        return oldest <= newest
                && Stream.of(BUILT_IN.subList(0, 3), BUILT_IN.subList(3, 5))
                        .allMatch(kind -> kind.stream().filter(all::contains).count() < 2);
    }

    /** Whether the run has each of these tags, and none of those after a {@code !}. */
    public boolean meets(Collection<String> conditions) {
        return conditions.isEmpty()
                || conditions.stream().allMatch(each -> each.startsWith("!") ? !has(each.substring(1)) : has(each));
    }

    /** What to say of conditions that the run does not meet: its tags, and the closest if one looks mistyped. */
    public String explain(Collection<String> conditions) {
        Set<String> known = new TreeSet<>(tags);
        known.addAll(BUILT_IN);
        known.add("jdk" + jdk + "+");
        StringBuilder text = new StringBuilder("This run has the tags " + String.join(",", tags) + ".");
        for (String condition : conditions) {
            String tag = condition.replace("!", "");
            String hint = known.contains(tag) || JDK.matcher(tag).matches() ? "" : Spelling.suggest(tag, known, "");
            text.append(hint.isEmpty() ? "" : " " + hint);
        }
        return text.toString();
    }

    private boolean has(String tag) {
        Matcher release = JDK.matcher(tag);
        return tags.contains(tag)
                || (release.matches() && !release.group(2).isEmpty() && Integer.parseInt(release.group(1)) <= jdk);
    }
}
