package dev.galilean.setup.steps;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A test's steps, checked.
 *
 * @param all in the order in which they run
 * @param standIns those that are there only for a parameter's name, and are left out if an earlier step has returned such a value after all
 * @param starts the shared ones, each after those that it needs
 */
public record StepPlan(List<Step> all, Map<Method, Request> standIns, List<Start> starts) {

    /** @param sources for each of the step's requests, the step that it means, if any */
    record Start(Step step, List<Optional<Step>> sources) {}

    public static StepPlan of(List<Step> all, Map<Method, Request> standIns) {
        Map<Step, Start> starts = new LinkedHashMap<>();
        all.stream().filter(Step::isShared).forEach(step -> add(step, all, new ArrayList<>(), starts));
        return new StepPlan(all, Map.copyOf(standIns), List.copyOf(starts.values()));
    }

    /** The part of a class's plan that code outside its tests needs for one parameter. */
    public StepPlan neededFor(Request request) {
        List<Step> meant = all.stream().filter(request::means).toList();
        Step source = request.only(meant.stream().filter(Step::isShared).toList(), all);
        if (source == null && !meant.isEmpty()) {
            throw request.misuse(
                    meant.get(0).name() + " runs anew for each test, and no test is running here",
                    "Make it static and put @OncePer on it, or take its value in the test.",
                    all);
        } else if (source == null && !request.wanted().isOptional()) {
            throw request.misuse(
                    "the class names no such step, and no test is running here",
                    "Name a step that has @OncePer in @WithSetup on the class, and not on a method.",
                    all);
        }
        Map<Step, Start> needed = new LinkedHashMap<>();
        Optional.ofNullable(source).ifPresent(step -> add(step, all, new ArrayList<>(), needed));
        return new StepPlan(List.copyOf(needed.keySet()), Map.of(), List.copyOf(needed.values()));
    }

    public boolean has(Method method) {
        return all.stream().anyMatch(step -> step.method().equals(method));
    }

    private static void add(Step step, List<Step> all, List<Step> waiting, Map<Step, Start> starts) {
        if (starts.containsKey(step)) {
            return;
        }
        waiting.add(step);
        List<Optional<Step>> sources = new ArrayList<>();
        for (Request request : step.requests()) {
            Step source = source(request, step, all);
            if (waiting.contains(source)) {
                throw request.inCycle(waiting.subList(waiting.indexOf(source), waiting.size()));
            } else if (source != null) {
                add(source, all, waiting, starts);
            }
            sources.add(Optional.ofNullable(source));
        }
        waiting.remove(step);
        starts.put(step, new Start(step, sources));
    }

    private static @Nullable Step source(Request request, Step taker, List<Step> all) {
        List<Step> meant = all.stream()
                .filter(step -> request.means(step) && !(request.name().isEmpty() && step.equals(taker)))
                .toList();
        Step source = request.only(
                meant.stream()
                        .filter(step -> step.lifetime().compareTo(taker.lifetime()) >= 0)
                        .toList(),
                all);
        if (source == null && !meant.isEmpty()) {
            throw request.misuse(
                    meant.get(0).name() + " does not live as long as " + taker.name(),
                    "Put @OncePer(Scope." + taker.lifetime() + ") on it too.",
                    all);
        } else if (source == null) {
            request.argument(null, null, all);
        }
        return source;
    }
}
