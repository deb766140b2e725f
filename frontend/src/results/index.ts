// The charts are imported from their own files, so that the bench does not load their library.
export * from "./AnovaTable";
export * from "./BudgetTable";
export * from "./Findings";
export * from "./notation";
export * from "./ResultsTable";
export * from "./ComparisonFacts";
export * from "./Questioned";
export * from "./bounds";
export * from "./Verdicts";
export * from "./Sections";
