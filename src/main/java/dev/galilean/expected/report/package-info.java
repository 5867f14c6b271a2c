/**
 * The summary and the reports, as functions of plain results that need no class of JUnit's. It also has the
 * {@code report} command, and carries results from a test JVM to the build. Not exported.
 */
@NullMarked
package dev.galilean.expected.report;

import org.jspecify.annotations.NullMarked;
