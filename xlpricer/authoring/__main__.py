from xlpricer import resources
from xlpricer.authoring.outputs import BUILDERS
from xlpricer.saving import write_whole

for name, build in BUILDERS.items():
    write_whole(resources.TEMPLATES.parent / name, build())
    print(name)
