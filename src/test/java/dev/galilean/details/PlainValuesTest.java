package dev.galilean.details;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.details.values.DetailsLayout;
import dev.galilean.details.values.ValueText;
import dev.galilean.internal.text.Secrets;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import kotlin.Pair;
import kotlin.text.Regex;
import kotlin.time.TimedValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlainValuesTest {
    private static final Object OPAQUE = new Object();

    record Box(Object content) {}

    record Hiding(Object content) {
        @Override
        public String toString() {
            return "hidden";
        }
    }

    sealed interface Shape {
        record Circle() implements Shape {}
    }

    sealed interface Handle {
        final class Open implements Handle {}
    }

    interface Declared {
        List<String>[] plainLists();

        List<Runnable>[] jobs();

        Shape plainShape();

        Handle handle();

        Pair<Object, Object> plainDataClass();

        Regex otherKotlinClass();

        Component javaClass();
    }

    static class Component {
        int component1() {
            return 1;
        }
    }

    @Test
    void aDeclaredTypeIsPlainIfAllThatItCanHoldIs() {
        assertThat(Declared.class.getDeclaredMethods())
                .allSatisfy(getter -> assertThat(PlainValues.isPlainType(getter.getGenericReturnType()))
                        .as(getter.getName())
                        .isEqualTo(getter.getName().startsWith("plain")));
    }

    static Stream<UnaryOperator<Object>> holders() {
        return Stream.of(
                Optional::of,
                List::of,
                Box::new,
                each -> new Object[] {each},
                each -> Map.of(1, each),
                each -> Map.of(each, 1));
    }

    @ParameterizedTest
    @MethodSource("holders")
    void aValueIsPlainIfAllOfItThatWouldBeShownIs(UnaryOperator<Object> holder) {
        IntFunction<Object> nested =
                depth -> Stream.iterate(OPAQUE, holder).skip(depth).findFirst().orElseThrow();
        assertThat(PlainValues.isPlain(holder.apply("text"))).isTrue();
        assertThat(PlainValues.isPlain(nested.apply(9))).isFalse();
        assertThat(PlainValues.isPlain(nested.apply(10))).isTrue();
    }

    @Test
    void whatShowsItselfIsPlainAndItemsPastTheLimitAreNotLookedAt() {
        assertThat(List.of(new Hiding(OPAQUE), new Pair<>(OPAQUE, OPAQUE))).allMatch(PlainValues::isPlain);
        IntFunction<List<Object>> opaqueAfter =
                count -> Stream.concat(Stream.generate(() -> "a").limit(count), Stream.of(OPAQUE))
                        .toList();
        assertThat(PlainValues.isPlain(opaqueAfter.apply(DetailsLayout.MAX_BYTES - 2)))
                .isFalse();
        assertThat(PlainValues.isPlain(opaqueAfter.apply(DetailsLayout.MAX_BYTES - 1)))
                .isTrue();
    }

    @Test
    void aPropertyOfAValueClassHasItsOwnNameAndItsBoxedValue() throws Exception {
        Method getter = Stream.of(TimedValue.class.getMethods())
                .filter(method -> method.getName().startsWith("getDuration-"))
                .findFirst()
                .orElseThrow();
        assertThat(KotlinProperties.sourceName(getter.getName().replace("getD", "d"), getter))
                .isEqualTo("duration");
        assertThat(KotlinProperties.sourceName("a$b", Object.class.getMethod("toString")))
                .isEqualTo("a$b");
        // The lowest bit says that the others are nanoseconds.
        Object boxed = KotlinProperties.boxed(getter, 5L << 1);
        assertThat(boxed).hasToString("5ns");
        assertThat(KotlinProperties.boxed(getter, boxed)).isSameAs(boxed);
        assertThat(KotlinProperties.boxed(getter, null)).isNull();
    }

    @Test
    void factsThatAreLetGoKeepOnlyWhatCanHoldNothing() {
        Facts facts = new Facts();
        List<String> held = new ArrayList<>(List.of("a"));
        facts.add("text", "x".repeat(2)).add("number", 1e3).add("none", null).add("held", held);
        facts.add("list", new ArrayList<>(held)).addLazily("lazy", () -> held);
        facts.letGo();
        System.gc();
        DetailsLayout layout = new DetailsLayout();
        DetailsLayout.Section section = layout.section("");
        facts.renderInto(section, new ValueText(new Secrets("", ""), 100), value -> true);
        assertThat(layout.render(List.of(section)).strip().lines().map(line -> line.replaceFirst(".* : ", "")))
                .containsExactly(
                        "xx",
                        "1000.0",
                        "null",
                        "[\"a\"]",
                        "(let go for @ExpectCollected)",
                        "(let go for @ExpectCollected)");
        assertThat(held).containsExactly("a");
        assertThat(facts.has("text")).isTrue();
    }
}
