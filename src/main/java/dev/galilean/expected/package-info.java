/**
 * Keeps a test with a known bug running, and tells you once it is fixed. Start at
 * {@link dev.galilean.expected.ExpectedFailure}.
 *
 * <p>The manual describes the expected-failures file. What follows are its finer rules.
 *
 * <h2>Reading the file</h2>
 *
 * <ul>
 *   <li>In falling order of weight, the more specific line has {@code [self]}; a method; more cases; more cases by
 *       number; fewer cases with a wildcard; a method without {@code *}; a class without {@code *}; parameter types;
 *       more {@code [*]}; longer names; more tags.
 *   <li>Numbers start at 1. Options and tags may be in any letter case. Any kind of space may stand at the ends of a
 *       line, around {@code =} and {@code ,}, and inside brackets. Accents match whether they are composed or not,
 *       except in a quoted name or a message.
 *   <li>The file may be in UTF-8, or in UTF-16 or UTF-32 with a byte-order mark, with any line ends. Comments and
 *       reasons may also be in a Windows code page. A file may have up to 16 MiB. With lines of the usual length, that
 *       takes a heap of 256 MB. A line may have up to 10,000 names, cases, tags and wildcards.
 *   <li>A pattern after {@code ~} ignores what differs between JUnit's versions: a leading {@code [3] }, quotes,
 *       escapes, and spaces around {@code =}.
 *   <li>Format 2 added {@code message}, {@code on}, {@code skip} and {@code [~"..."]} to format 1. Format 3 added
 *       {@code exact}, {@code at}, {@code cause} and {@code cause-message}. Format 4 added {@code verbatim}, {@code
 *       cause=none}, {@code {cut:...}}, and {@code /} and {@code >} in a place. Format 5 added {@code from}, {@code
 *       times}, {@code recorded}, {@code server}, {@code server-message} and the placeholders for system properties.
 * </ul>
 *
 * <h2>Exact lines</h2>
 *
 * <ul>
 *   <li>{@code {cut:...}} stands for the middle of a long text. It counts UTF-16 code units. Its hash starts at 0, and
 *       takes each of them in by {@code hash = hash * 65599 + unit}, in 32 bits. Without {@code verbatim}, it is taken
 *       of the text with one space for each run of white space and with {@code /} for {@code \}. It may also be taken
 *       after sorting by code units. With {@code verbatim}, only the keys of JSON are sorted. Without it, either the
 *       items in all brackets are, or all but those of JSON's arrays, and then JSON loses its spacing.
 *   <li>An exact text fits no message of more than 32 million characters. Items with placeholders fit in another order
 *       only if that takes no more than a million comparisons, which is enough for a set of 1,000.
 *   <li>A placeholder also fits its own name, for a message that really says {@code /orders/{uuid}}.
 *   <li>Stack frames that follow a {@code *} belong to that {@code *}, and AssertJ's count of the frames that it leaves
 *       out may be any.
 *   <li>An anonymous class goes by its superclass.
 *   <li>The standard properties that have a placeholder are {@code java.vm.} with {@code name}, {@code vendor}, {@code
 *       version}, {@code info}, {@code specification.name}, {@code specification.vendor} and {@code
 *       specification.version}.
 * </ul>
 *
 * <h2>The place and the throwing method</h2>
 *
 * <ul>
 *   <li>An edit widens a place by no more than the edit. With one {@code assertTrue} more than three, the second or the
 *       third fits. With one less, the first or the second does.
 *   <li>If the method no longer has any call of that name, as after a rename, the place is out of date and decides
 *       nothing. But if the failure's innermost call has the name of the place's last one, as after a move into a
 *       helper, their numbers must fit.
 *   <li>{@code record} and {@code update} bring a place up to date.
 *   <li>Calls count in the order in which they stand. Arguments come before the call that takes them, and the body of a
 *       {@code for} loop comes before its update. Calls in lambdas and anonymous classes count where they stand. {@code
 *       throw} counts as a call, and so does a constructor, by the name of its class. An inline function of Kotlin is
 *       one call. {@code close} does not count in a method with try-with-resources.
 *   <li>Where the stack trace does not say which call on a line failed, as with AssertJ, the rest of that statement
 *       fits too.
 *   <li>Some failures have no place: timeouts, stack overflows, failures without a stack trace or without line numbers,
 *       and those of tests that are not written in Java or Kotlin. {@code record} writes no {@code at} for them, and a
 *       line with {@code at} still covers them. On JUnit 6.1 the same goes for JUnit's own assertions within {@code
 *       assertAll} or {@code assertTimeout}, whose stack traces it cuts.
 *   <li>In {@code from}, write the class with its package unless that is the test's, and with {@code $} if it is
 *       nested. A constructor is called {@code new}, and a lambda goes by the method that it stands in.
 * </ul>
 *
 * <h2>What record leaves out</h2>
 *
 * <ul>
 *   <li>These are left out wherever they stand, so that a harmless edit leaves the line green: the name of a proxy, a
 *       mock or a lambda's class, and a secret; a stack trace, apart from its first exception and its deepest cause; in
 *       a message of Mockito, the {@code -> at} after each call; the line breaks that Mockito puts into a long call,
 *       and AssertJ into a long list; the statement in an {@code SQLException}, and the name of a local variable in a
 *       {@code NullPointerException}; the part of a message that repeats the deepest cause.
 *   <li>A line gets {@code verbatim} if the actual value is a list, an array or a text like {@code [1, 2]}, or if the
 *       two values differ only in order, slashes or white space. Only JUnit's own assertions hand the actual value
 *       over. With the other libraries, the statement must deal with a list or an array, and with no set or map.
 *   <li>A message of more than 240 characters is shown by its ends, and by the first and the last spot where two
 *       compared values differ. A hash stands for the rest, so a change anywhere turns the test red. A message with
 *       more than 4,000 volatile values gets no placeholders, so you may have to {@code settle} it. If it has more than
 *       100 dates, only those that the line shows can move.
 * </ul>
 *
 * <h2>Writing the file, and the summary</h2>
 *
 * <ul>
 *   <li>A comment goes with the last of the lines that stand right below it, but the one at the top of the file always
 *       stays.
 *   <li>If several lines become one, that line gets all their reasons.
 *   <li>If a Spring context or a static initializer fails, each of its tests gets the cause, although only the first is
 *       told. An exception without a message, or with one of the JDK or the JVM, also gets the method that has thrown
 *       it, unless that is the test's.
 *   <li>A line also moves to a renamed test if it is that of a row that you have edited, and that is the only such row
 *       of its method, and fails with the same type in the same place.
 *   <li>Whether a line can move is known only when the run ends. If {@code update} has reported a test as skipped and
 *       then finds no line for it, it fails the run and names the test. It keeps the lines of that class that have a
 *       reason, a date or tags.
 *   <li>A line is removed only on evidence. While a test's setup is broken, the lines for its body stay. The lines of
 *       cases stay if the run was cut short, or if their factory gave no tests at all. A class counts as gone only if
 *       its package has source files under {@code src}, and none of them declares it. A line with {@code skip}, or with
 *       {@code *} in the class name, is removed only if it is there twice.
 *   <li>The file keeps its encoding, its line ends, its permissions and, where the system allows, its owner. A symbolic
 *       link stays a link. New lines are sorted into the end of the file, in the same order however the tests ran.
 *   <li>Forked JVMs take turns through a lock, and the file is replaced in one step. A killed run leaves the old file,
 *       and perhaps {@code .NAME.lock} and {@code .NAME.tmp} beside it, which the next recording removes. A file that
 *       cannot be written fails the build.
 *   <li>A mode that writes needs JUnit's launcher, and is refused under a bare {@code EngineTestKit}.
 *   <li>{@code settle} takes {@code verbatim} off a line if only order, slashes or white space differ. If a failure has
 *       more parts than {@code times} allows, it adds a line with {@code flaky} for the others. For a third message it
 *       widens the closer of the two lines, or makes the message {@code any} if neither shares a word with it.
 *   <li>If an assertion's message says nothing, such as {@code expected: <true>}, the summary takes its place in the
 *       test for a part of the cause. All tests of a broken initializer or Spring context have the cause of its first
 *       failure.
 *   <li>A normal run looks for the missing method of a line only in the classes that it has run.
 *   <li>If only the build folder's copy of the file is left, that is not used.
 *   <li>In a broken file only the {@code skip} lines apply, also a broken one, and nothing is recorded. A {@code skip}
 *       line that names a test as another tool prints it counts as broken.
 *   <li>The default file of another module applies only to that module's own tests. For other tests you get a warning.
 * </ul>
 *
 * <h2>Rare cases</h2>
 *
 * <ul>
 *   <li>One fault can show in two shapes, and a line covers both. A failed static initializer gives later tests a
 *       {@code NoClassDefFoundError}, which is what {@code record} writes. Spring says "Failed to load
 *       ApplicationContext" only once. JDK 17, 21 and 25 word some messages differently, and {@code record} writes the
 *       words of JDK 17. Hot code may throw an exception without its message. A line may have a message of Mockito or
 *       AssertJ as it is, or as {@code record} writes it.
 *   <li>Later tests have the cause of the first failure of that initializer or context in the run. If no test has
 *       reported that failure, they have what the JVM remembers of the initializer's exception, and any cause fits a
 *       context.
 *   <li>A line that names a wrapper exception, such as {@code ExecutionException}, also covers the error inside it,
 *       unless the line has {@code at} or {@code message=none}.
 *   <li>If a class has no {@code [self]} line, the failure of its constructor is also covered where the lines of all
 *       its tests cover it.
 *   <li>A skipped class or method runs no setup, though JUnit still makes the instance for a method. A skipped dynamic
 *       test is reported as aborted. Mode {@code off} runs skipped tests.
 *   <li>An inherited nested class goes by the subclass that it runs in. An inherited method or nested class that runs
 *       beside one of the same name has its declaring class in front: {@code a.SubTest#b.Base.same},
 *       {@code a.SubTest$b.Base$Inner}.
 *   <li>If several tests fail as a renamed one did, the one counts that has kept the rest of its name: its method if the
 *       class was renamed, and its case if the method was. A run that leaves out the class in question keeps a line with
 *       a reason, a date or tags, so that another fork can still move it.
 *   <li>In a run with a filter, {@code prune} removes no line for a case of another engine. Line numbers in
 *       {@code cucumber.features} count as a filter, and so does any {@code @ConfigurationParametersResource}. Scenarios of
 *       one name are numbered among those that were selected.
 *   <li>A case in quotes without {@code ~} is its display name as this JUnit shows it, or as JUnit 5 does.
 *   <li>A full hour is never taken for the clock's time of day. A duration or a date that a test compares is recorded as it
 *       is whether or not the test reads the clock.
 *   <li>Only the first index of a display name is ignored, so write {@code [~"[1] [7]"]} for a case named
 *       {@code [3] [7]}.
 * </ul>
 */
@NullMarked
package dev.galilean.expected;

import org.jspecify.annotations.NullMarked;
