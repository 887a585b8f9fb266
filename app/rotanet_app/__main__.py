from rotanet_app.cli import main

main()
