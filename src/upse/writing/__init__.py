"""Pictures of a result: `compose` builds one scene, and one module a format writes it out."""
