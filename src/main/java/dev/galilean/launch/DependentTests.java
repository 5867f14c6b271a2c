package dev.galilean.launch;

import dev.galilean.expected.launcher.SkipFilter;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.UniqueIds;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.SecondCopyTypes;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.session.Need;
import dev.galilean.internal.session.PlanNodes;
import dev.galilean.internal.session.Session;
import dev.galilean.setup.ConditionalSetupExtension;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * Keeps the tests from running whose setup would be wrong, because {@code ConditionalSetupExtension} cannot be registered for them. A
 * method with {@code @OnlyFor} would then run for every test.
 */
record DependentTests(TestPlan plan, Session session) {
    void leaveOut() {
        for (TestIdentifier root : plan.getRoots()) {
            for (TestIdentifier node : plan.getDescendants(root)) {
                Class<?> type = UniqueIds.isJupiter(node.getUniqueId())
                                && PlanNodes.kind(node).matches("class|class-template")
                        ? PlanNodes.classOf(node)
                        : null;
                AutoDetection detection =
                        type == null ? null : new AutoDetection(PlanNodes.settings(node, plan, session));
                if (detection != null
                        && !detection.settings().isDryRun()
                        && detection.obstacle(Feature.SETUP).isPresent()) {
                    SkipFilter.descriptorOf(node, plan).ifPresent(found -> visit(found, List.of(), detection));
                }
            }
        }
    }

    private void visit(TestDescriptor node, List<Need> inherited, AutoDetection detection) {
        TestSource source = node.getSource().orElse(null);
        Method method = PlanNodes.methodOf(source);
        Class<?> type = PlanNodes.classOf(source);
        if (type == null || (method != null ? partsOf(method) : partsOf(type)).anyMatch(DependentTests::mayRegister)) {
            return;
        }
        List<Need> needs = Stream.concat(inherited.stream(), Needs.of(type).stream())
                .filter(each -> each.feature() == Feature.SETUP)
                .distinct()
                .toList();
        for (TestDescriptor child : List.copyOf(node.getChildren())) {
            visit(child, needs, detection);
        }
        if (!needs.isEmpty() && node.getChildren().isEmpty()) {
            node.removeFromHierarchy();
            for (Need need : needs) {
                session.messages()
                        .failAtEnd(new MisuseException(
                                need.subject(),
                                "its tests were left out, as they would have run without ConditionalSetupExtension",
                                detection.remedy(Feature.SETUP)));
            }
        }
    }

    /** The same for a launcher that does not let us leave out a test. */
    static boolean surelyLacksItsExtension(Class<?> type) {
        return Needs.of(type).stream().anyMatch(need -> need.feature() == Feature.SETUP)
                && partsOf(type).noneMatch(DependentTests::mayRegister)
                && TestClass.tests(type).stream()
                        .anyMatch(test -> partsOf(test).noneMatch(DependentTests::mayRegister));
    }

    private static Stream<AnnotatedElement> partsOf(Method test) {
        return Stream.concat(Stream.of(test), Stream.of(test.getParameters()));
    }

    /** Where Jupiter looks for the extensions of a class. */
    private static Stream<AnnotatedElement> partsOf(Class<?> type) {
        List<AnnotatedElement> parts = new ArrayList<>();
        for (Class<?> each : TestClass.of(type).hierarchy()) {
            parts.add(each);
            parts.addAll(Members.fields(each));
            Stream.concat(
                            Stream.of(each.getDeclaredConstructors()),
                            Members.methods(each).stream().filter(method -> !TestClass.isTest(method)))
                    .forEach(member -> parts.addAll(List.of(member.getParameters())));
        }
        return parts.stream();
    }

    private static boolean mayRegister(AnnotatedElement element) {
        return !Annotations.on(element, RegisterExtension.class).isEmpty()
                || Annotations.on(element, ExtendWith.class).stream()
                        .flatMap(found -> Stream.of(found.annotation().value()))
                        .anyMatch(extension -> SecondCopyTypes.isSame(extension, ConditionalSetupExtension.class));
    }
}
