package com.acme

import dev.galilean.Galilean
import dev.galilean.setup.FromRow
import dev.galilean.setup.FromSetup
import dev.galilean.setup.OncePer
import dev.galilean.setup.OnlyFor
import dev.galilean.setup.Scope
import dev.galilean.setup.SkipSetup
import dev.galilean.setup.WithSetup
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.BeforeEach
import org.junit.jupiter.api.Test
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.ValueSource

@Galilean
internal class InternalTest {
    private val calls = mutableSetOf<String>()

    @BeforeEach
    @OnlyFor(tests = ["*Saves"], `when` = "isDisk")
    internal fun openStore() {
        calls += "store"
    }

    @BeforeEach
    internal fun logIn() {
        calls += "login"
    }

    internal fun isDisk(@FromRow(0) kind: java.util.Optional<String>) = kind.orElse("") == "disk"

    internal fun givenOrder() = "order"

    fun forgotten(): () -> Unit = { calls += "never" }

    @Test
    @SkipSetup("logIn")
    @WithSetup("givenOrder", "port", "forgotten")
    internal fun orderSaves(@FromSetup("givenOrder") order: String, @FromSetup("port") port: Int) {
        assertEquals(listOf(setOf("store"), "order", 8080), listOf(calls, order, port))
    }

    @ParameterizedTest
    @ValueSource(strings = ["disk", "memory"])
    internal fun loads(kind: String) {
        assertEquals(if (kind == "disk") setOf("login", "store") else setOf("login"), calls)
    }

    companion object {
        @JvmStatic
        @OncePer(Scope.CLASS)
        internal fun port() = 8080
    }
}
