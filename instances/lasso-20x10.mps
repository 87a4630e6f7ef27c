* Source:     Pyomo MPS Writer
* Format:     Free MPS
*
NAME quantile_regression
ROWS
 N  objective
 E  c_e_residual(0.5,0)_
 E  c_e_residual(0.5,1)_
 E  c_e_residual(0.5,2)_
 E  c_e_residual(0.5,3)_
 E  c_e_residual(0.5,4)_
 E  c_e_residual(0.5,5)_
 E  c_e_residual(0.5,6)_
 E  c_e_residual(0.5,7)_
 E  c_e_residual(0.5,8)_
 E  c_e_residual(0.5,9)_
 E  c_e_residual(0.5,10)_
 E  c_e_residual(0.5,11)_
 E  c_e_residual(0.5,12)_
 E  c_e_residual(0.5,13)_
 E  c_e_residual(0.5,14)_
 E  c_e_residual(0.5,15)_
 E  c_e_residual(0.5,16)_
 E  c_e_residual(0.5,17)_
 E  c_e_residual(0.5,18)_
 E  c_e_residual(0.5,19)_
 L  c_u_l1.above(0.5,0)_
 L  c_u_l1.above(0.5,1)_
 L  c_u_l1.above(0.5,2)_
 L  c_u_l1.above(0.5,3)_
 L  c_u_l1.above(0.5,4)_
 L  c_u_l1.above(0.5,5)_
 L  c_u_l1.above(0.5,6)_
 L  c_u_l1.above(0.5,7)_
 L  c_u_l1.above(0.5,8)_
 L  c_u_l1.above(0.5,9)_
 L  c_u_l1.below(0.5,0)_
 L  c_u_l1.below(0.5,1)_
 L  c_u_l1.below(0.5,2)_
 L  c_u_l1.below(0.5,3)_
 L  c_u_l1.below(0.5,4)_
 L  c_u_l1.below(0.5,5)_
 L  c_u_l1.below(0.5,6)_
 L  c_u_l1.below(0.5,7)_
 L  c_u_l1.below(0.5,8)_
 L  c_u_l1.below(0.5,9)_
COLUMNS
     intercept(0.5) c_e_residual(0.5,0)_ 1
     intercept(0.5) c_e_residual(0.5,1)_ 1
     intercept(0.5) c_e_residual(0.5,2)_ 1
     intercept(0.5) c_e_residual(0.5,3)_ 1
     intercept(0.5) c_e_residual(0.5,4)_ 1
     intercept(0.5) c_e_residual(0.5,5)_ 1
     intercept(0.5) c_e_residual(0.5,6)_ 1
     intercept(0.5) c_e_residual(0.5,7)_ 1
     intercept(0.5) c_e_residual(0.5,8)_ 1
     intercept(0.5) c_e_residual(0.5,9)_ 1
     intercept(0.5) c_e_residual(0.5,10)_ 1
     intercept(0.5) c_e_residual(0.5,11)_ 1
     intercept(0.5) c_e_residual(0.5,12)_ 1
     intercept(0.5) c_e_residual(0.5,13)_ 1
     intercept(0.5) c_e_residual(0.5,14)_ 1
     intercept(0.5) c_e_residual(0.5,15)_ 1
     intercept(0.5) c_e_residual(0.5,16)_ 1
     intercept(0.5) c_e_residual(0.5,17)_ 1
     intercept(0.5) c_e_residual(0.5,18)_ 1
     intercept(0.5) c_e_residual(0.5,19)_ 1
     beta(0.5,0) c_e_residual(0.5,0)_ -0.5262
     beta(0.5,0) c_e_residual(0.5,1)_ -0.84379999999999999
     beta(0.5,0) c_e_residual(0.5,2)_ 1.2306999999999999
     beta(0.5,0) c_e_residual(0.5,3)_ 0.70979999999999999
     beta(0.5,0) c_e_residual(0.5,4)_ 0.23669999999999999
     beta(0.5,0) c_e_residual(0.5,5)_ 0.40600000000000003
     beta(0.5,0) c_e_residual(0.5,6)_ -0.23319999999999999
     beta(0.5,0) c_e_residual(0.5,7)_ -0.1072
     beta(0.5,0) c_e_residual(0.5,8)_ -0.77029999999999998
     beta(0.5,0) c_e_residual(0.5,9)_ 0.3649
     beta(0.5,0) c_e_residual(0.5,10)_ -0.3206
     beta(0.5,0) c_e_residual(0.5,11)_ 0.1198
     beta(0.5,0) c_e_residual(0.5,12)_ 0.020899999999999998
     beta(0.5,0) c_e_residual(0.5,13)_ 1.3476999999999999
     beta(0.5,0) c_e_residual(0.5,14)_ -1.0389999999999999
     beta(0.5,0) c_e_residual(0.5,15)_ -1.1314
     beta(0.5,0) c_e_residual(0.5,16)_ 1.4239999999999999
     beta(0.5,0) c_e_residual(0.5,17)_ -0.1328
     beta(0.5,0) c_e_residual(0.5,18)_ 1.3031999999999999
     beta(0.5,0) c_e_residual(0.5,19)_ -0.71220000000000006
     beta(0.5,0) c_u_l1.above(0.5,0)_ 1
     beta(0.5,0) c_u_l1.below(0.5,0)_ -1
     beta(0.5,1) c_e_residual(0.5,0)_ -0.45550000000000002
     beta(0.5,1) c_e_residual(0.5,1)_ -0.69089999999999996
     beta(0.5,1) c_e_residual(0.5,2)_ -0.37209999999999999
     beta(0.5,1) c_e_residual(0.5,3)_ 0.3533
     beta(0.5,1) c_e_residual(0.5,4)_ 0.1009
     beta(0.5,1) c_e_residual(0.5,5)_ -1.1231
     beta(0.5,1) c_e_residual(0.5,6)_ 0.84660000000000002
     beta(0.5,1) c_e_residual(0.5,7)_ -0.20830000000000001
     beta(0.5,1) c_e_residual(0.5,8)_ 0.78069999999999995
     beta(0.5,1) c_e_residual(0.5,9)_ 0.023099999999999999
     beta(0.5,1) c_e_residual(0.5,10)_ 0.7843
     beta(0.5,1) c_e_residual(0.5,11)_ -1.4487000000000001
     beta(0.5,1) c_e_residual(0.5,12)_ 1.0052000000000001
     beta(0.5,1) c_e_residual(0.5,13)_ 1.2262999999999999
     beta(0.5,1) c_e_residual(0.5,14)_ -1.3761000000000001
     beta(0.5,1) c_e_residual(0.5,15)_ -0.49459999999999998
     beta(0.5,1) c_e_residual(0.5,16)_ 1.3729
     beta(0.5,1) c_e_residual(0.5,17)_ 0.21740000000000001
     beta(0.5,1) c_e_residual(0.5,18)_ 0.12809999999999999
     beta(0.5,1) c_e_residual(0.5,19)_ -2.1594000000000002
     beta(0.5,1) c_u_l1.above(0.5,1)_ 1
     beta(0.5,1) c_u_l1.below(0.5,1)_ -1
     beta(0.5,2) c_e_residual(0.5,0)_ -0.64129999999999998
     beta(0.5,2) c_e_residual(0.5,1)_ -1.1491
     beta(0.5,2) c_e_residual(0.5,2)_ -0.59119999999999995
     beta(0.5,2) c_e_residual(0.5,3)_ -0.70499999999999996
     beta(0.5,2) c_e_residual(0.5,4)_ -0.55740000000000001
     beta(0.5,2) c_e_residual(0.5,5)_ 0.69299999999999995
     beta(0.5,2) c_e_residual(0.5,6)_ 1.345
     beta(0.5,2) c_e_residual(0.5,7)_ -1.466
     beta(0.5,2) c_e_residual(0.5,8)_ 1.8022
     beta(0.5,2) c_e_residual(0.5,9)_ -0.096799999999999997
     beta(0.5,2) c_e_residual(0.5,10)_ 0.7631
     beta(0.5,2) c_e_residual(0.5,11)_ -1.7170000000000001
     beta(0.5,2) c_e_residual(0.5,12)_ -0.23599999999999999
     beta(0.5,2) c_e_residual(0.5,13)_ 0.58069999999999999
     beta(0.5,2) c_e_residual(0.5,14)_ -0.56310000000000004
     beta(0.5,2) c_e_residual(0.5,15)_ -0.75360000000000005
     beta(0.5,2) c_e_residual(0.5,16)_ 1.5709
     beta(0.5,2) c_e_residual(0.5,17)_ -0.2072
     beta(0.5,2) c_e_residual(0.5,18)_ -0.73519999999999996
     beta(0.5,2) c_e_residual(0.5,19)_ -0.95340000000000003
     beta(0.5,2) c_u_l1.above(0.5,2)_ 1
     beta(0.5,2) c_u_l1.below(0.5,2)_ -1
     beta(0.5,3) c_e_residual(0.5,0)_ -0.80589999999999995
     beta(0.5,3) c_e_residual(0.5,1)_ -0.92110000000000003
     beta(0.5,3) c_e_residual(0.5,2)_ -0.77790000000000004
     beta(0.5,3) c_e_residual(0.5,3)_ -1.3725000000000001
     beta(0.5,3) c_e_residual(0.5,4)_ 0.46639999999999998
     beta(0.5,3) c_e_residual(0.5,5)_ 0.90700000000000003
     beta(0.5,3) c_e_residual(0.5,6)_ 0.67030000000000001
     beta(0.5,3) c_e_residual(0.5,7)_ -0.752
     beta(0.5,3) c_e_residual(0.5,8)_ -0.66239999999999999
     beta(0.5,3) c_e_residual(0.5,9)_ 1.3360000000000001
     beta(0.5,3) c_e_residual(0.5,10)_ -0.29120000000000001
     beta(0.5,3) c_e_residual(0.5,11)_ 1.0347
     beta(0.5,3) c_e_residual(0.5,12)_ -0.48359999999999997
     beta(0.5,3) c_e_residual(0.5,13)_ 0.20830000000000001
     beta(0.5,3) c_e_residual(0.5,14)_ -0.63859999999999995
     beta(0.5,3) c_e_residual(0.5,15)_ 0.51539999999999997
     beta(0.5,3) c_e_residual(0.5,16)_ 0.72299999999999998
     beta(0.5,3) c_e_residual(0.5,17)_ -0.3503
     beta(0.5,3) c_e_residual(0.5,18)_ -0.27089999999999997
     beta(0.5,3) c_e_residual(0.5,19)_ -0.62760000000000005
     beta(0.5,3) c_u_l1.above(0.5,3)_ 1
     beta(0.5,3) c_u_l1.below(0.5,3)_ -1
     beta(0.5,4) c_e_residual(0.5,0)_ -2.5943999999999998
     beta(0.5,4) c_e_residual(0.5,1)_ -2.0807000000000002
     beta(0.5,4) c_e_residual(0.5,2)_ -0.50609999999999999
     beta(0.5,4) c_e_residual(0.5,3)_ -0.069500000000000006
     beta(0.5,4) c_e_residual(0.5,4)_ 0.29370000000000002
     beta(0.5,4) c_e_residual(0.5,5)_ 0.14749999999999999
     beta(0.5,4) c_e_residual(0.5,6)_ 0.91690000000000005
     beta(0.5,4) c_e_residual(0.5,7)_ 0.12280000000000001
     beta(0.5,4) c_e_residual(0.5,8)_ -1.9902
     beta(0.5,4) c_e_residual(0.5,9)_ 0.42209999999999998
     beta(0.5,4) c_e_residual(0.5,10)_ 0.90749999999999997
     beta(0.5,4) c_e_residual(0.5,11)_ 0.90649999999999997
     beta(0.5,4) c_e_residual(0.5,12)_ -0.56689999999999996
     beta(0.5,4) c_e_residual(0.5,13)_ -0.79859999999999998
     beta(0.5,4) c_e_residual(0.5,14)_ 0.78439999999999999
     beta(0.5,4) c_e_residual(0.5,15)_ -0.0077999999999999996
     beta(0.5,4) c_e_residual(0.5,16)_ 0.058200000000000002
     beta(0.5,4) c_e_residual(0.5,17)_ -0.43919999999999998
     beta(0.5,4) c_e_residual(0.5,18)_ -0.79990000000000006
     beta(0.5,4) c_e_residual(0.5,19)_ -0.83650000000000002
     beta(0.5,4) c_u_l1.above(0.5,4)_ 1
     beta(0.5,4) c_u_l1.below(0.5,4)_ -1
     beta(0.5,5) c_e_residual(0.5,0)_ -0.63390000000000002
     beta(0.5,5) c_e_residual(0.5,1)_ -2.6867000000000001
     beta(0.5,5) c_e_residual(0.5,2)_ -1.0623
     beta(0.5,5) c_e_residual(0.5,3)_ -0.36059999999999998
     beta(0.5,5) c_e_residual(0.5,4)_ -0.52769999999999995
     beta(0.5,5) c_e_residual(0.5,5)_ -0.1966
     beta(0.5,5) c_e_residual(0.5,6)_ -0.1135
     beta(0.5,5) c_e_residual(0.5,7)_ 0.55579999999999996
     beta(0.5,5) c_e_residual(0.5,8)_ -1.8744000000000001
     beta(0.5,5) c_e_residual(0.5,9)_ 0.1004
     beta(0.5,5) c_e_residual(0.5,10)_ 1.0956999999999999
     beta(0.5,5) c_e_residual(0.5,11)_ -0.53100000000000003
     beta(0.5,5) c_e_residual(0.5,12)_ 0.499
     beta(0.5,5) c_e_residual(0.5,13)_ 1.0285
     beta(0.5,5) c_e_residual(0.5,14)_ -0.13350000000000001
     beta(0.5,5) c_e_residual(0.5,15)_ -0.57650000000000001
     beta(0.5,5) c_e_residual(0.5,16)_ -0.47220000000000001
     beta(0.5,5) c_e_residual(0.5,17)_ 0.38390000000000002
     beta(0.5,5) c_e_residual(0.5,18)_ -0.34960000000000002
     beta(0.5,5) c_e_residual(0.5,19)_ 0.2319
     beta(0.5,5) c_u_l1.above(0.5,5)_ 1
     beta(0.5,5) c_u_l1.below(0.5,5)_ -1
     beta(0.5,6) c_e_residual(0.5,0)_ -1.7038
     beta(0.5,6) c_e_residual(0.5,1)_ -1.8528
     beta(0.5,6) c_e_residual(0.5,2)_ -0.40810000000000002
     beta(0.5,6) c_e_residual(0.5,3)_ 0.2205
     beta(0.5,6) c_e_residual(0.5,4)_ -1.1689000000000001
     beta(0.5,6) c_e_residual(0.5,5)_ 0.048800000000000003
     beta(0.5,6) c_e_residual(0.5,6)_ 0.57110000000000005
     beta(0.5,6) c_e_residual(0.5,7)_ -0.39179999999999998
     beta(0.5,6) c_e_residual(0.5,8)_ -1.6950000000000001
     beta(0.5,6) c_e_residual(0.5,9)_ -1.643
     beta(0.5,6) c_e_residual(0.5,10)_ 0.54349999999999998
     beta(0.5,6) c_e_residual(0.5,11)_ -0.23980000000000001
     beta(0.5,6) c_e_residual(0.5,12)_ 0.75849999999999995
     beta(0.5,6) c_e_residual(0.5,13)_ 0.99280000000000002
     beta(0.5,6) c_e_residual(0.5,14)_ 1.0871
     beta(0.5,6) c_e_residual(0.5,15)_ -0.91679999999999995
     beta(0.5,6) c_e_residual(0.5,16)_ -1.1623000000000001
     beta(0.5,6) c_e_residual(0.5,17)_ 0.67820000000000003
     beta(0.5,6) c_e_residual(0.5,18)_ 0.0183
     beta(0.5,6) c_e_residual(0.5,19)_ -0.52329999999999999
     beta(0.5,6) c_u_l1.above(0.5,6)_ 1
     beta(0.5,6) c_u_l1.below(0.5,6)_ -1
     beta(0.5,7) c_e_residual(0.5,0)_ -1.7921
     beta(0.5,7) c_e_residual(0.5,1)_ -1.1854
     beta(0.5,7) c_e_residual(0.5,2)_ -0.1268
     beta(0.5,7) c_e_residual(0.5,3)_ -1.232
     beta(0.5,7) c_e_residual(0.5,4)_ 0.074499999999999997
     beta(0.5,7) c_e_residual(0.5,5)_ 0.6038
     beta(0.5,7) c_e_residual(0.5,6)_ 0.4572
     beta(0.5,7) c_e_residual(0.5,7)_ 1.5014000000000001
     beta(0.5,7) c_e_residual(0.5,8)_ -1.9966999999999999
     beta(0.5,7) c_e_residual(0.5,9)_ -0.64610000000000001
     beta(0.5,7) c_e_residual(0.5,10)_ 1.5077
     beta(0.5,7) c_e_residual(0.5,11)_ -1.7834000000000001
     beta(0.5,7) c_e_residual(0.5,12)_ 1.3341000000000001
     beta(0.5,7) c_e_residual(0.5,13)_ 0.60850000000000004
     beta(0.5,7) c_e_residual(0.5,14)_ 1.0402
     beta(0.5,7) c_e_residual(0.5,15)_ -0.64580000000000004
     beta(0.5,7) c_e_residual(0.5,16)_ -0.59189999999999998
     beta(0.5,7) c_e_residual(0.5,17)_ 1.8246
     beta(0.5,7) c_e_residual(0.5,18)_ 0.29520000000000002
     beta(0.5,7) c_e_residual(0.5,19)_ -0.1958
     beta(0.5,7) c_u_l1.above(0.5,7)_ 1
     beta(0.5,7) c_u_l1.below(0.5,7)_ -1
     beta(0.5,8) c_e_residual(0.5,0)_ 0.1313
     beta(0.5,8) c_e_residual(0.5,1)_ 0.69279999999999997
     beta(0.5,8) c_e_residual(0.5,2)_ -1.1855
     beta(0.5,8) c_e_residual(0.5,3)_ 1.2673000000000001
     beta(0.5,8) c_e_residual(0.5,4)_ 0.7893
     beta(0.5,8) c_e_residual(0.5,5)_ -0.074800000000000005
     beta(0.5,8) c_e_residual(0.5,6)_ -0.50290000000000001
     beta(0.5,8) c_e_residual(0.5,7)_ -0.51349999999999996
     beta(0.5,8) c_e_residual(0.5,8)_ -2.2684000000000002
     beta(0.5,8) c_e_residual(0.5,9)_ -1.1963999999999999
     beta(0.5,8) c_e_residual(0.5,10)_ 1.5254000000000001
     beta(0.5,8) c_e_residual(0.5,11)_ -0.97860000000000003
     beta(0.5,8) c_e_residual(0.5,12)_ -0.93910000000000005
     beta(0.5,8) c_e_residual(0.5,13)_ 0.14099999999999999
     beta(0.5,8) c_e_residual(0.5,14)_ 0.57050000000000001
     beta(0.5,8) c_e_residual(0.5,15)_ 0.82599999999999996
     beta(0.5,8) c_e_residual(0.5,16)_ 0.80930000000000002
     beta(0.5,8) c_e_residual(0.5,17)_ 0.067400000000000002
     beta(0.5,8) c_e_residual(0.5,18)_ 1.6140000000000001
     beta(0.5,8) c_e_residual(0.5,19)_ 0.053100000000000001
     beta(0.5,8) c_u_l1.above(0.5,8)_ 1
     beta(0.5,8) c_u_l1.below(0.5,8)_ -1
     beta(0.5,9) c_e_residual(0.5,0)_ -0.98109999999999997
     beta(0.5,9) c_e_residual(0.5,1)_ -1.7601
     beta(0.5,9) c_e_residual(0.5,2)_ 0.61319999999999997
     beta(0.5,9) c_e_residual(0.5,3)_ 0.56510000000000005
     beta(0.5,9) c_e_residual(0.5,4)_ 1.3826000000000001
     beta(0.5,9) c_e_residual(0.5,5)_ 1.4160999999999999
     beta(0.5,9) c_e_residual(0.5,6)_ -2.1873
     beta(0.5,9) c_e_residual(0.5,7)_ -1.2079
     beta(0.5,9) c_e_residual(0.5,8)_ -1.9400999999999999
     beta(0.5,9) c_e_residual(0.5,9)_ -1.3651
     beta(0.5,9) c_e_residual(0.5,10)_ 0.54059999999999997
     beta(0.5,9) c_e_residual(0.5,11)_ -0.32029999999999997
     beta(0.5,9) c_e_residual(0.5,12)_ -1.7737000000000001
     beta(0.5,9) c_e_residual(0.5,13)_ 0.48780000000000001
     beta(0.5,9) c_e_residual(0.5,14)_ -0.39939999999999998
     beta(0.5,9) c_e_residual(0.5,15)_ 0.63580000000000003
     beta(0.5,9) c_e_residual(0.5,16)_ 0.031899999999999998
     beta(0.5,9) c_e_residual(0.5,17)_ 1.0353000000000001
     beta(0.5,9) c_e_residual(0.5,18)_ 1.6351
     beta(0.5,9) c_e_residual(0.5,19)_ 0.65010000000000001
     beta(0.5,9) c_u_l1.above(0.5,9)_ 1
     beta(0.5,9) c_u_l1.below(0.5,9)_ -1
     above(0.5,0) objective 0.5
     above(0.5,0) c_e_residual(0.5,0)_ 1
     above(0.5,1) objective 0.5
     above(0.5,1) c_e_residual(0.5,1)_ 1
     above(0.5,2) objective 0.5
     above(0.5,2) c_e_residual(0.5,2)_ 1
     above(0.5,3) objective 0.5
     above(0.5,3) c_e_residual(0.5,3)_ 1
     above(0.5,4) objective 0.5
     above(0.5,4) c_e_residual(0.5,4)_ 1
     above(0.5,5) objective 0.5
     above(0.5,5) c_e_residual(0.5,5)_ 1
     above(0.5,6) objective 0.5
     above(0.5,6) c_e_residual(0.5,6)_ 1
     above(0.5,7) objective 0.5
     above(0.5,7) c_e_residual(0.5,7)_ 1
     above(0.5,8) objective 0.5
     above(0.5,8) c_e_residual(0.5,8)_ 1
     above(0.5,9) objective 0.5
     above(0.5,9) c_e_residual(0.5,9)_ 1
     above(0.5,10) objective 0.5
     above(0.5,10) c_e_residual(0.5,10)_ 1
     above(0.5,11) objective 0.5
     above(0.5,11) c_e_residual(0.5,11)_ 1
     above(0.5,12) objective 0.5
     above(0.5,12) c_e_residual(0.5,12)_ 1
     above(0.5,13) objective 0.5
     above(0.5,13) c_e_residual(0.5,13)_ 1
     above(0.5,14) objective 0.5
     above(0.5,14) c_e_residual(0.5,14)_ 1
     above(0.5,15) objective 0.5
     above(0.5,15) c_e_residual(0.5,15)_ 1
     above(0.5,16) objective 0.5
     above(0.5,16) c_e_residual(0.5,16)_ 1
     above(0.5,17) objective 0.5
     above(0.5,17) c_e_residual(0.5,17)_ 1
     above(0.5,18) objective 0.5
     above(0.5,18) c_e_residual(0.5,18)_ 1
     above(0.5,19) objective 0.5
     above(0.5,19) c_e_residual(0.5,19)_ 1
     below(0.5,0) objective 0.5
     below(0.5,0) c_e_residual(0.5,0)_ -1
     below(0.5,1) objective 0.5
     below(0.5,1) c_e_residual(0.5,1)_ -1
     below(0.5,2) objective 0.5
     below(0.5,2) c_e_residual(0.5,2)_ -1
     below(0.5,3) objective 0.5
     below(0.5,3) c_e_residual(0.5,3)_ -1
     below(0.5,4) objective 0.5
     below(0.5,4) c_e_residual(0.5,4)_ -1
     below(0.5,5) objective 0.5
     below(0.5,5) c_e_residual(0.5,5)_ -1
     below(0.5,6) objective 0.5
     below(0.5,6) c_e_residual(0.5,6)_ -1
     below(0.5,7) objective 0.5
     below(0.5,7) c_e_residual(0.5,7)_ -1
     below(0.5,8) objective 0.5
     below(0.5,8) c_e_residual(0.5,8)_ -1
     below(0.5,9) objective 0.5
     below(0.5,9) c_e_residual(0.5,9)_ -1
     below(0.5,10) objective 0.5
     below(0.5,10) c_e_residual(0.5,10)_ -1
     below(0.5,11) objective 0.5
     below(0.5,11) c_e_residual(0.5,11)_ -1
     below(0.5,12) objective 0.5
     below(0.5,12) c_e_residual(0.5,12)_ -1
     below(0.5,13) objective 0.5
     below(0.5,13) c_e_residual(0.5,13)_ -1
     below(0.5,14) objective 0.5
     below(0.5,14) c_e_residual(0.5,14)_ -1
     below(0.5,15) objective 0.5
     below(0.5,15) c_e_residual(0.5,15)_ -1
     below(0.5,16) objective 0.5
     below(0.5,16) c_e_residual(0.5,16)_ -1
     below(0.5,17) objective 0.5
     below(0.5,17) c_e_residual(0.5,17)_ -1
     below(0.5,18) objective 0.5
     below(0.5,18) c_e_residual(0.5,18)_ -1
     below(0.5,19) objective 0.5
     below(0.5,19) c_e_residual(0.5,19)_ -1
     l1.xi(0.5,0) objective 2
     l1.xi(0.5,0) c_u_l1.above(0.5,0)_ -1
     l1.xi(0.5,0) c_u_l1.below(0.5,0)_ -1
     l1.xi(0.5,1) objective 2
     l1.xi(0.5,1) c_u_l1.above(0.5,1)_ -1
     l1.xi(0.5,1) c_u_l1.below(0.5,1)_ -1
     l1.xi(0.5,2) objective 2
     l1.xi(0.5,2) c_u_l1.above(0.5,2)_ -1
     l1.xi(0.5,2) c_u_l1.below(0.5,2)_ -1
     l1.xi(0.5,3) objective 2
     l1.xi(0.5,3) c_u_l1.above(0.5,3)_ -1
     l1.xi(0.5,3) c_u_l1.below(0.5,3)_ -1
     l1.xi(0.5,4) objective 2
     l1.xi(0.5,4) c_u_l1.above(0.5,4)_ -1
     l1.xi(0.5,4) c_u_l1.below(0.5,4)_ -1
     l1.xi(0.5,5) objective 2
     l1.xi(0.5,5) c_u_l1.above(0.5,5)_ -1
     l1.xi(0.5,5) c_u_l1.below(0.5,5)_ -1
     l1.xi(0.5,6) objective 2
     l1.xi(0.5,6) c_u_l1.above(0.5,6)_ -1
     l1.xi(0.5,6) c_u_l1.below(0.5,6)_ -1
     l1.xi(0.5,7) objective 2
     l1.xi(0.5,7) c_u_l1.above(0.5,7)_ -1
     l1.xi(0.5,7) c_u_l1.below(0.5,7)_ -1
     l1.xi(0.5,8) objective 2
     l1.xi(0.5,8) c_u_l1.above(0.5,8)_ -1
     l1.xi(0.5,8) c_u_l1.below(0.5,8)_ -1
     l1.xi(0.5,9) objective 2
     l1.xi(0.5,9) c_u_l1.above(0.5,9)_ -1
     l1.xi(0.5,9) c_u_l1.below(0.5,9)_ -1
RHS
     RHS c_e_residual(0.5,0)_ -1.4142999999999999
     RHS c_e_residual(0.5,1)_ -2.1497999999999999
     RHS c_e_residual(0.5,2)_ 3.8853
     RHS c_e_residual(0.5,3)_ 2.2284000000000002
     RHS c_e_residual(0.5,4)_ 1.3555999999999999
     RHS c_e_residual(0.5,5)_ 3.5373000000000001
     RHS c_e_residual(0.5,6)_ -1.3681000000000001
     RHS c_e_residual(0.5,7)_ -0.87150000000000005
     RHS c_e_residual(0.5,8)_ -1.0244
     RHS c_e_residual(0.5,9)_ 1.5274000000000001
     RHS c_e_residual(0.5,10)_ 1.7595000000000001
     RHS c_e_residual(0.5,11)_ 3.2881
     RHS c_e_residual(0.5,12)_ 0.16089999999999999
     RHS c_e_residual(0.5,13)_ 1.8409
     RHS c_e_residual(0.5,14)_ -0.38500000000000001
     RHS c_e_residual(0.5,15)_ -2.7281
     RHS c_e_residual(0.5,16)_ 0.159
     RHS c_e_residual(0.5,17)_ 3.8761000000000001
     RHS c_e_residual(0.5,18)_ 1.7390000000000001
     RHS c_e_residual(0.5,19)_ 3.1623999999999999
     RHS c_u_l1.above(0.5,0)_ 0
     RHS c_u_l1.above(0.5,1)_ 0
     RHS c_u_l1.above(0.5,2)_ 0
     RHS c_u_l1.above(0.5,3)_ 0
     RHS c_u_l1.above(0.5,4)_ 0
     RHS c_u_l1.above(0.5,5)_ 0
     RHS c_u_l1.above(0.5,6)_ 0
     RHS c_u_l1.above(0.5,7)_ 0
     RHS c_u_l1.above(0.5,8)_ 0
     RHS c_u_l1.above(0.5,9)_ 0
     RHS c_u_l1.below(0.5,0)_ 0
     RHS c_u_l1.below(0.5,1)_ 0
     RHS c_u_l1.below(0.5,2)_ 0
     RHS c_u_l1.below(0.5,3)_ 0
     RHS c_u_l1.below(0.5,4)_ 0
     RHS c_u_l1.below(0.5,5)_ 0
     RHS c_u_l1.below(0.5,6)_ 0
     RHS c_u_l1.below(0.5,7)_ 0
     RHS c_u_l1.below(0.5,8)_ 0
     RHS c_u_l1.below(0.5,9)_ 0
BOUNDS
 FR BOUND intercept(0.5)
 FR BOUND beta(0.5,0)
 FR BOUND beta(0.5,1)
 FR BOUND beta(0.5,2)
 FR BOUND beta(0.5,3)
 FR BOUND beta(0.5,4)
 FR BOUND beta(0.5,5)
 FR BOUND beta(0.5,6)
 FR BOUND beta(0.5,7)
 FR BOUND beta(0.5,8)
 FR BOUND beta(0.5,9)
 LO BOUND above(0.5,0) 0
 LO BOUND above(0.5,1) 0
 LO BOUND above(0.5,2) 0
 LO BOUND above(0.5,3) 0
 LO BOUND above(0.5,4) 0
 LO BOUND above(0.5,5) 0
 LO BOUND above(0.5,6) 0
 LO BOUND above(0.5,7) 0
 LO BOUND above(0.5,8) 0
 LO BOUND above(0.5,9) 0
 LO BOUND above(0.5,10) 0
 LO BOUND above(0.5,11) 0
 LO BOUND above(0.5,12) 0
 LO BOUND above(0.5,13) 0
 LO BOUND above(0.5,14) 0
 LO BOUND above(0.5,15) 0
 LO BOUND above(0.5,16) 0
 LO BOUND above(0.5,17) 0
 LO BOUND above(0.5,18) 0
 LO BOUND above(0.5,19) 0
 LO BOUND below(0.5,0) 0
 LO BOUND below(0.5,1) 0
 LO BOUND below(0.5,2) 0
 LO BOUND below(0.5,3) 0
 LO BOUND below(0.5,4) 0
 LO BOUND below(0.5,5) 0
 LO BOUND below(0.5,6) 0
 LO BOUND below(0.5,7) 0
 LO BOUND below(0.5,8) 0
 LO BOUND below(0.5,9) 0
 LO BOUND below(0.5,10) 0
 LO BOUND below(0.5,11) 0
 LO BOUND below(0.5,12) 0
 LO BOUND below(0.5,13) 0
 LO BOUND below(0.5,14) 0
 LO BOUND below(0.5,15) 0
 LO BOUND below(0.5,16) 0
 LO BOUND below(0.5,17) 0
 LO BOUND below(0.5,18) 0
 LO BOUND below(0.5,19) 0
 LO BOUND l1.xi(0.5,0) 0
 LO BOUND l1.xi(0.5,1) 0
 LO BOUND l1.xi(0.5,2) 0
 LO BOUND l1.xi(0.5,3) 0
 LO BOUND l1.xi(0.5,4) 0
 LO BOUND l1.xi(0.5,5) 0
 LO BOUND l1.xi(0.5,6) 0
 LO BOUND l1.xi(0.5,7) 0
 LO BOUND l1.xi(0.5,8) 0
 LO BOUND l1.xi(0.5,9) 0
ENDATA
