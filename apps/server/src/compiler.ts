// This file runs as dist/compiler.js, in the compiler's own process.
import '@driverbench/compiler/process-main';
