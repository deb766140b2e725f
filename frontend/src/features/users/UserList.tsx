import { Badge, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { common } from "@/i18n";
import { RecordList, Section, archivedFilter } from "@/kit";
import { label, roleName } from "@/vocabulary";
import { t } from "./messages";
import type { User } from "./UserForm";

export const Roles = ({ user }: { user: User }) => (
  <Group gap={4}>
    {user.roles.map((role) => (
      <Badge key={role} color={role === "customer" ? "gray" : "petrol"}>
        {roleName(role)}
      </Badge>
    ))}
  </Group>
);

/** Every account, or one customer's portal accounts. */
export function UserList({ customerId, actions }: { customerId?: string; actions?: ReactNode }) {
  return (
    <Section flush>
      <RecordList
        path="/users"
        params={{ query: { customer_id: customerId } }}
        search={customerId ? undefined : t("search")}
        filters={[archivedFilter()]}
        tools={() => actions}
        empty={t(customerId ? "noPortalAccounts" : "empty")}
        to={({ id }) => `/users/${id}`}
        columns={[
          { header: label("name"), cell: (user) => user.name },
          { header: label("username"), cell: (user) => user.username },
          { header: label("job_title"), cell: (user) => user.job_title },
          !customerId && { header: label("email"), wide: true, cell: (user) => user.email },
          !customerId && { header: label("roles"), cell: (user) => <Roles user={user} /> },
          {
            header: t("secondFactor"),
            wide: true,
            cell: (user) => common(user.has_second_factor ? "yes" : "no"),
          },
        ]}
      />
    </Section>
  );
}
