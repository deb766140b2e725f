import { Alert, Checkbox, SimpleGrid } from "@mantine/core";
import { api, asSeen, call, loadMe, me, useGet, type Schema } from "@/api";
import { common } from "@/i18n";
import {
  Fields,
  Form,
  openDialog,
  PasswordField,
  TextField,
  useApiForm,
  useField,
  hint,
  valuesOf,
  type FormProps,
} from "@/kit";
import { label, named, roleName } from "@/vocabulary";
import { t } from "./messages";

export type User = Schema<"UserOut">;

const STAFF = ["technician", "signatory", "admin", "auditor"] as const;

function RolesField() {
  return (
    <Checkbox.Group {...useField("roles")} label={label("roles")} withAsterisk>
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm" my={6}>
        {STAFF.map((role) => (
          <Checkbox key={role} value={role} label={roleName(role)} description={t(role)} />
        ))}
      </SimpleGrid>
    </Checkbox.Group>
  );
}

interface Props extends FormProps<User> {
  user?: User;
  /** Makes a portal account of this customer. */
  customerId?: string;
  roles?: User["roles"];
}

export function UserForm({ user, customerId, roles = [], onDone, ...buttons }: Props) {
  const portal = !!(customerId ?? user?.customer_id);
  const form = useApiForm({
    initial: valuesOf<Schema<"UserIn">>(
      ["name", "job_title", "email", "username", "password", "roles", "customer_id"],
      user,
      { roles: portal ? ["customer"] : roles, customer_id: customerId },
    ),
    validate: { roles: (chosen) => !chosen.length && t("noRole") },
    submit: (body) =>
      user
        ? call(api.PATCH("/users/{id}", { ...asSeen(user), body }))
        : call(api.POST("/users", { body })),
    success: common("saved"),
    onDone: (saved) => {
      if (saved.id === me().user.id) void loadMe();
      onDone(saved);
    },
  });
  const provider = useGet("/auth/options").data?.provider;
  const { name, username, password } = form.values;
  const reset = !!user && !!password;
  const renamed = !!user && (name !== user.name || username !== user.username);
  const locksKey = (reset || renamed) && user.roles.includes("signatory");
  return (
    <Form form={form} {...buttons}>
      <Fields>
        <TextField
          {...named("name")}
          {...(!portal && hint(t("printed")))}
          required
          data-autofocus
        />
        <TextField {...named("job_title")} />
        <TextField {...named("username")} autoCapitalize="none" required />
        <PasswordField
          name="password"
          label={user ? t("newPassword") : label("password")}
          {...hint(t(user ? "passwordKept" : portal ? "passwordOptional" : "passwordHelp"))}
          required={!user && !portal && !provider}
          autoComplete="new-password"
        />
        <TextField
          {...named("email")}
          type="email"
          {...hint(t(portal ? "resetEmailHelp" : "emailHelp"))}
        />
      </Fields>
      {!portal && <RolesField />}
      {(reset || locksKey) && (
        <Alert color="yellow">
          {reset && t("endsAccess")} {locksKey && t("locksKey")}
        </Alert>
      )}
    </Form>
  );
}

export function openUser(props: Pick<Props, "user" | "customerId"> = {}): void {
  openDialog(
    t(props.user ? "edit" : "add"),
    (close) => <UserForm {...props} onDone={close} onCancel={close} />,
    680,
  );
}
