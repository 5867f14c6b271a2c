package com.acme;

class BTest extends Client {}
