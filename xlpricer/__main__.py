from xlpricer.cli.main import main

main()
