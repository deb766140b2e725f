// What the screens of the laboratory's records share.
export * from "./fields";
export * from "./parts";
export * from "./Questioned";
export * from "./RecordMenu";
export * from "./secrets";
export * from "./terms";
export * from "./UncertainFields";
