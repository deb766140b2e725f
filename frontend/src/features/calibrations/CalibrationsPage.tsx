import { Checkbox } from "@mantine/core";
import { can, me } from "@/api";
import { common } from "@/i18n";
import { ExportMenu } from "@/imports";
import { choices, ListPage, To, type Filter } from "@/kit";
import { methodName, servedNames } from "@/vocabulary";
import { t as sessions } from "../sessions/messages";
import { NewCalibrationButton, sessionColumns, sessionPath } from "../sessions/summary";
import { t } from "./messages";

const STATUSES = ["draft", "submitted", "issued", "cancelled"] as const;

export default function CalibrationsPage() {
  const { id } = me().user;
  const mine: Filter = {
    name: "technician_id",
    label: t("mine"),
    render: (value, set) => (
      <Checkbox
        label={t("mine")}
        checked={value === id}
        onChange={({ target }) => set(target.checked ? id : null)}
      />
    ),
  };
  return (
    <ListPage
      title={t("title")}
      actions={<NewCalibrationButton />}
      path="/calibration-sessions"
      search={sessions("search")}
      filters={[
        { name: "status", label: common("status"), options: choices(STATUSES, sessions) },
        {
          name: "method",
          label: t("method"),
          options: choices(servedNames("methods"), methodName),
        },
        ...(can("calibrate") ? [mine] : []),
      ]}
      tools={(query) => <ExportMenu path="/exports/calibration-sessions" query={query} />}
      columns={[
        ...Object.values(sessionColumns()),
        {
          header: common("certificate"),
          nowrap: true,
          cell: ({ certificate }) =>
            certificate && <To to={`/certificates/${certificate.id}`}>{certificate.number}</To>,
        },
      ]}
      to={sessionPath}
      empty={t("empty")}
    />
  );
}
