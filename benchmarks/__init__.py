"""Speed against its targets, each as a ratio measured side by side: docs/benchmarks.md."""
