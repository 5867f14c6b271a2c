package com.acme

import dev.galilean.AliasFor
import dev.galilean.expected.ExpectedFailure
import org.junit.jupiter.api.Test

@ExpectedFailure
annotation class KnownBug(@get:AliasFor(annotation = ExpectedFailure::class) val until: String)

class AliasCheck {
    @Test
    @KnownBug(until = "2020-01-01")
    fun isOverdue(): Unit = throw IllegalStateException("no rate")
}
