package dev.galilean.fields;

import dev.galilean.fields.heap.Holders;
import dev.galilean.fields.heap.NoChainException;
import dev.galilean.fields.heap.Watched;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Carries out {@code galilean.fields.leaks=report}: lists the finished test instances that are still alive at the end, and what
 * holds the heap.
 */
final class LeakReport implements Session.State {
    private static final int MOST_CLASSES = 20;

    private final FieldSettings settings;
    private final Map<String, List<Watched>> byClass = new TreeMap<>();
    private final HeapGrowth growth = new HeapGrowth();
    private int finished;

    private LeakReport(FieldSettings settings) {
        this.settings = settings;
    }

    /** Nothing unless the setting asks for it. */
    static Optional<LeakReport> of(ExtensionContext context) {
        EngineRun run = EngineRun.of(context);
        FieldSettings settings = FieldSettings.of(run);
        if (!settings.reportLeaks()) {
            return Optional.empty();
        }
        Session session = run.session(context);
        // Parts cannot be added while the session ends.
        LeakFinder.of(session);
        return Optional.of(session.state(LeakReport.class, () -> new LeakReport(settings)));
    }

    /** Speaks now if the heap is about to run out. */
    void ended(ExtensionContext context) {
        if (growth.isNewlyAlmostFull(
                context.equals(Contexts.ofTopLevelClass(context)),
                Contexts.classes(context).get(0).getName())) {
            EngineRun.of(context).session(context).messages().alert(heap("the heap is four fifths full"));
        }
    }

    private String heap(String occasion) {
        List<String> lines = new ArrayList<>(List.of("Galilean: " + occasion + ", with " + (growth.live() >> 20)
                + " of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB in use"));
        try {
            Secrets secrets = settings.all().secrets();
            lines.addAll(Holders.largest(
                    (long) settings.maxDump() << 20, text -> PlainText.line(secrets.mask(text, false))));
        } catch (NoChainException none) {
            lines.add("  What holds it is not shown, because " + none.getMessage() + " (" + Settings.FIELDS_MAX_DUMP
                    + ").");
        }
        lines.addAll(growth.largest());
        return String.join(System.lineSeparator(), lines);
    }

    synchronized void add(Object instance) {
        finished++;
        byClass.computeIfAbsent(instance.getClass().getName(), unused -> new ArrayList<>())
                .add(new Watched(instance));
    }

    @Override
    public synchronized void end(Session session) {
        if (LeakFinder.survivors(byClass.values().stream().flatMap(List::stream).toList(), () -> {})
                .isEmpty()) {
            session.messages()
                    .warn(Settings.FIELDS_LEAKS + "=report had no effect, because this JVM ignores System.gc().");
            return;
        }
        List<Watched> samples =
                alive().limit(MOST_CLASSES).map(each -> each.getValue().get(0)).toList();
        LeakFinder.Leaks leaks = samples.isEmpty()
                ? new LeakFinder.Leaks(Map.of(), "")
                : LeakFinder.of(session).chains(samples, settings);
        List<Map.Entry<String, List<Watched>>> alive = alive().toList();
        StringJoiner text = new StringJoiner(System.lineSeparator())
                .add(String.format(
                        Locale.ROOT,
                        "Galilean: finished test instances that are still alive: %,d of %,d",
                        alive.stream().mapToInt(each -> each.getValue().size()).sum(),
                        finished));
        for (Map.Entry<String, List<Watched>> each : alive.subList(0, Math.min(MOST_CLASSES, alive.size()))) {
            text.add("  " + each.getValue().size() + " x " + PlainText.line(each.getKey()));
            leaks.chains().getOrDefault(each.getValue().get(0), List.of()).forEach(line -> text.add("  " + line));
        }
        if (alive.size() > MOST_CLASSES) {
            text.add("  and " + (alive.size() - MOST_CLASSES) + " more classes");
        }
        session.messages()
                .print((leaks.whyNoChains().isEmpty() ? text : text.add("  " + leaks.whyNoChains())).toString());
        session.messages().print(heap("the run has ended"));
    }

    /** The classes with the most come first. */
    private Stream<Map.Entry<String, List<Watched>>> alive() {
        byClass.values().forEach(instances -> instances.removeIf(each -> each.refersTo(null)));
        return byClass.entrySet().stream()
                .filter(each -> !each.getValue().isEmpty())
                .sorted(Comparator.comparingInt(each -> -each.getValue().size()));
    }
}
