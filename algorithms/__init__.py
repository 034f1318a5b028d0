"""The Processing provider. Each other module here is one algorithm, named by its id."""
