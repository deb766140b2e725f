"""`python -m menisco.openapi` prints the API's description, for the front end's types."""

import json

from menisco.app import create_app

if __name__ == "__main__":
    print(json.dumps(create_app().openapi(), indent=1))
