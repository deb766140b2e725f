"""What an assessor checks: findings, scope, conformity, control of standards, impact."""
