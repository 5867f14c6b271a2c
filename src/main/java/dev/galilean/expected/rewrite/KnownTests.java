package dev.galilean.expected.rewrite;

import dev.galilean.expected.file.Selector;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.session.CaseRuns;
import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.platform.commons.support.ModifierSupport;

/** Holds the tests that have run against those that their classes have, and so tells which are gone. */
public final class KnownTests implements SuiteFacts {

    private static final Pattern CLASS_NAME = Pattern.compile("(?=.*[.\\p{Lu}])[\\p{javaJavaIdentifierPart}.]+");

    private final TestInventory inventory = new TestInventory();

    private final RanMethods ran = new RanMethods(inventory);
    private final PastedNames pasted = new PastedNames(inventory);
    private final Set<String> withUnlistedFailures = new HashSet<>();
    private final boolean isOnlyUser;

    /** Takes whether the file is this module's own default file, so that no other module has tests in it. */
    public KnownTests(boolean isOnlyUser) {
        this.isOnlyUser = isOnlyUser;
    }

    /** Notes that a test has run, as one of the cases that {@code cases} knows of under that id. */
    public synchronized void add(TestAddress test, String containerId, CaseRuns cases) {
        ran.add(test, containerId, cases);
    }

    /** Notes a test that has failed and stays without a line. Any line of its class may yet prove to be its own. */
    public synchronized void staysUnlisted(TestAddress test) {
        withUnlistedFailures.add(test.className());
    }

    @Override
    public synchronized boolean ranWhole(Selector selector) {
        return ran.ranWhole(selector);
    }

    /** If a selector's class does not exist: the selector for the test that it names in another notation. */
    public synchronized Optional<Selector> meant(Selector selector) {
        return pasted.meant(selector, ran.classes());
    }

    TestInventory inventory() {
        return inventory;
    }

    @Override
    public synchronized boolean lacksClass(Selector selector) {
        String name = selector.className().prefix();
        // Tests without a class go by the name of their file or their engine.
        return isOnlyUser
                && selector.className().isLiteral()
                && !name.endsWith(".feature")
                && CLASS_NAME.matcher(name).matches()
                && TestInventory.ask(false, () -> inventory.find(name).isEmpty() && inventory.hasLostItsSource(name))
                && meant(selector).isEmpty();
    }

    @Override
    public synchronized boolean lacksMethod(Selector selector) {
        Glob method = selector.method();
        return selector.className().isLiteral()
                && method != null
                && method.isLiteral()
                && TestInventory.ask(false, () -> isMemberGone(selector));
    }

    @Override
    public synchronized boolean lacksCase(Selector selector) {
        return !selector.cases().isEmpty()
                && (selector.method() == null || selector.method().isLiteral())
                && ranWhole(selector);
    }

    @Override
    public synchronized boolean mayBeRenamedElsewhere(Selector selector) {
        return withUnlistedFailures.contains(selector.className().prefix())
                || (selector.method() != null && TestInventory.ask(true, () -> hasSuccessorThatHasNotRun(selector)));
    }

    /** A renamed method is in the same class, and a renamed class has the same methods. */
    private boolean hasSuccessorThatHasNotRun(Selector selector) {
        String className = selector.className().prefix();
        boolean hasClass = inventory.find(className).isPresent();
        Selector successor = Selector.of(selector.className(), hasClass ? Glob.parse("*") : selector.method());
        List<String> classes = hasClass ? List.of(className) : inventory.classNames(Names.packageOf(className));
        return classes.stream()
                .filter(name -> !ran.classes().contains(name))
                .flatMap(name -> inventory.find(name).stream())
                .anyMatch(type -> !ModifierSupport.isAbstract(type) && inventory.hasTest(type, successor));
    }

    /** Another engine may make up the names of its tests, so the class must have shown that it does not. */
    private boolean isMemberGone(Selector selector) {
        Class<?> type = inventory.find(selector.className().prefix()).orElse(null);
        Selector all = Selector.of(selector.className(), null);
        return type != null
                && inventory.members(type, selector).findAny().isEmpty()
                && (inventory.members(type, all).anyMatch(TestInventory.TestMember::isTest)
                        || TestClass.withNested(type).size() > 1);
    }
}
